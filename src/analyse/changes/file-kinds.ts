export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file);

/** A page can hold a stylesheet of its own. */
export const isStyle = (file: string): boolean => /\.(css|scss|sass|less|styl|html)$/.test(file);
