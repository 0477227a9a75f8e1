const MOVES: Record<string, (frame: Element) => Element | null | undefined> = {
  ArrowLeft: (frame) => frame.previousElementSibling,
  ArrowRight: (frame) => frame.nextElementSibling,
  ArrowUp: (frame) => frame.parentElement?.closest('.frame'),
  ArrowDown: (frame) => frame.querySelector('.frame'),
};

export function makeZoomable(flame: HTMLElement): void {
  const readout = flame.querySelector('.readout');
  const frameOf = ({ target }: Event): Element | null => (target instanceof Element ? target.closest('.frame') : null);

  flame.addEventListener('click', (event) => {
    flame.querySelectorAll('.zoomed').forEach((frame) => frame.classList.remove('zoomed'));
    for (let frame = frameOf(event); frame; frame = frame.parentElement?.closest('.frame') ?? null)
      frame.classList.add('zoomed');
  });

  flame.addEventListener('keydown', (event) => {
    const [frame, move] = [frameOf(event), MOVES[event.key]];
    if (!frame || !move) return;
    event.preventDefault();
    move(frame)?.querySelector('button')?.focus();
  });

  for (const type of ['mouseover', 'focusin']) {
    flame.addEventListener(type, (event) => {
      const figures = frameOf(event)?.querySelector('button')?.title;
      if (readout && figures) readout.textContent = figures;
    });
  }
}
