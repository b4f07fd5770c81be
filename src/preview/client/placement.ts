function overlaps(box: DOMRect | undefined, element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return !!box && box.left < right && box.right > left && box.top < bottom && box.bottom > top;
}

/**
 * Keeps the panel from covering the text being translated. It puts the panel on the side with more room, then scrolls
 * the page, and as a last resort moves the panel and the toolbar to the top.
 */
export function keepInSight(boxOf: () => DOMRect | undefined, panel: HTMLElement, bar: HTMLElement): void {
  bar.classList.remove('top');
  const box = boxOf();
  if (!box) return;
  panel.classList.toggle('left', box.left > innerWidth - box.right);
  if (overlaps(box, panel)) {
    const room = panel.getBoundingClientRect().top - box.height;
    scrollBy({ top: box.top - Math.max(room / 2, 8), behavior: 'instant' });
  }
  // Text at the very end of a page cannot be scrolled any higher, so it may still be covered.
  const boxAfterScroll = boxOf();
  if (
    boxAfterScroll &&
    boxAfterScroll.top > innerHeight / 2 &&
    (overlaps(boxAfterScroll, panel) || overlaps(boxAfterScroll, bar))
  )
    for (const element of [panel, bar]) element.classList.add('top');
}
