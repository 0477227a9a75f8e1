/** A blob, because browsers cap the length of a data URL. */
export function offerDownload(button: HTMLElement): void {
  let url: string | undefined;
  button.addEventListener('click', () => {
    const bytes = (): BlobPart => Uint8Array.from(atob(button.dataset.trace ?? ''), (byte) => byte.charCodeAt(0));
    url ??= URL.createObjectURL(new Blob([bytes()], { type: 'application/gzip' }));
    Object.assign(document.createElement('a'), { href: url, download: button.dataset.file }).click();
  });
}
