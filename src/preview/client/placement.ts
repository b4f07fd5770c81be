function overlaps(box: DOMRect | undefined, element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return !!box && box.left < right && box.right > left && box.top < bottom && box.bottom > top;
}

/** Keeps the text that is being translated in sight: by the panel's side, then by scrolling, then by moving up. */
export function keepInSight(boxOf: () => DOMRect | undefined, panel: HTMLElement, bar: HTMLElement): void {
  bar.classList.remove('top');
  const box = boxOf();
  if (!box) return;
  panel.classList.toggle('left', box.left > innerWidth - box.right);
  if (overlaps(box, panel)) {
    const room = panel.getBoundingClientRect().top - box.height;
    scrollBy({ top: box.top - Math.max(room / 2, 8), behavior: 'instant' });
  }
  // The foot of a page cannot be scrolled up.
  const last = boxOf();
  if (last && last.top > innerHeight / 2 && (overlaps(last, panel) || overlaps(last, bar)))
    for (const element of [panel, bar]) element.classList.add('top');
}
