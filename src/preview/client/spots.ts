import type { EditableMessage } from '../protocol.js';
import { h } from './dom.js';

/** A place in the page where a message stands. */
interface Spot {
  message: EditableMessage;
  range: Range;
}

function isHidden(element: Element): boolean {
  const { display, visibility } = getComputedStyle(element);
  if (visibility !== 'visible' || element.matches('details:not([open])')) return true;
  return display !== 'contents' && !element.checkVisibility();
}

/** One box for each line of a range. */
function boxesOf(range: Range): DOMRect[] {
  // Text in a closed <details> or a hidden menu still has boxes.
  const { startContainer: parent } = range;
  if (parent instanceof Element && isHidden(parent)) return [];
  const lines: DOMRect[] = [];
  for (const box of range.getClientRects()) {
    if (box.width === 0) continue;
    const last = lines.at(-1);
    const middle = box.top + box.height / 2;
    if (!last || middle < last.top || middle > last.bottom) lines.push(box);
    else {
      const [left, top] = [Math.min(last.left, box.left), Math.min(last.top, box.top)];
      lines[lines.length - 1] = new DOMRect(
        left,
        top,
        Math.max(last.right, box.right) - left,
        Math.max(last.bottom, box.bottom) - top,
      );
    }
  }
  return lines;
}

/**
 * Finds messages in the page by the `<!--l10n:N-->` and `<!--/l10n-->` comments around them. Their outlines are drawn
 * in an overlay, so the page's layout never changes.
 */
export class Spots {
  readonly layer = h('div', { class: 'outlines', 'aria-hidden': 'true' });
  showsUnfinished = false;
  current: EditableMessage | undefined;
  hovered: EditableMessage | undefined;
  /** A nested spot comes before the one around it, so that a click finds the innermost message. */
  private spots: Spot[] = [];
  private isOutdated = false;
  private isRedrawScheduled = false;

  constructor(private readonly messages: readonly EditableMessage[]) {
    this.find();
    const redraw = (): void => this.redraw();
    for (const event of ['scroll', 'resize', 'load', 'transitionend', 'toggle'])
      addEventListener(event, redraw, { capture: true, passive: true });
    new ResizeObserver(redraw).observe(document.documentElement);
  }

  /** Call it when scripts have changed the page. */
  findAgain(): void {
    this.isOutdated = true;
    this.redraw();
  }

  at({ clientX: x, clientY: y }: MouseEvent): EditableMessage | undefined {
    const under = document.elementFromPoint(x, y);
    const holds = (box: DOMRect): boolean =>
      x >= box.left - 2 && x <= box.right + 2 && y >= box.top - 3 && y <= box.bottom + 3;
    return this.spots.find(({ range }) => under && range.intersectsNode(under) && boxesOf(range).some(holds))?.message;
  }

  /**
   * The box of a message, or `undefined` if it is hidden. If it appears several times, one in the viewport is
   * preferred.
   */
  boxOf(message: EditableMessage): DOMRect | undefined {
    return this.visibleSpot(message)?.range.getBoundingClientRect();
  }

  reveal(message: EditableMessage): void {
    const range = this.visibleSpot(message)?.range;
    const isOutOfSight = ({ top, bottom }: DOMRect): boolean => top < 0 || bottom > innerHeight - 120;
    if (range?.startContainer instanceof Element && isOutOfSight(range.getBoundingClientRect())) {
      range.startContainer.scrollIntoView({ block: 'center', behavior: 'instant' });
      // The element around it may be far taller than the window.
      const box = range.getBoundingClientRect();
      if (isOutOfSight(box)) scrollBy({ top: box.top - innerHeight / 3, behavior: 'instant' });
    }
    this.current = message;
    this.redraw();
  }

  redraw(): void {
    if (this.isRedrawScheduled) return;
    this.isRedrawScheduled = true;
    requestAnimationFrame(() => {
      this.isRedrawScheduled = false;
      if (this.isOutdated) this.find();
      this.layer.replaceChildren(...this.spots.flatMap((spot) => this.outline(spot)));
    });
  }

  /** Finds the messages at once, for a caller that has changed the page itself. */
  find(): void {
    this.isOutdated = false;
    this.spots = [];
    const open: Node[] = [];
    const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    for (let node = comments.nextNode(); node; node = comments.nextNode()) {
      if (node.nodeValue?.startsWith('l10n:')) open.push(node);
      const start = node.nodeValue === '/l10n' ? open.pop() : undefined;
      const message = this.messages[Number(start?.nodeValue?.slice('l10n:'.length))];
      if (!start || !message) continue;
      const range = new Range();
      range.setStartAfter(start);
      range.setEndBefore(node);
      this.spots.push({ message, range });
    }
  }

  private visibleSpot(message: EditableMessage): Spot | undefined {
    const shown = this.spots.filter((spot) => spot.message === message && boxesOf(spot.range).length > 0);
    const isInWindow = ({ range }: Spot): boolean => boxesOf(range).some(({ top }) => top >= 0 && top < innerHeight);
    return shown.find(isInWindow) ?? shown[0];
  }

  private outline({ message, range }: Spot): HTMLElement[] {
    const isActive = message === this.current || message === this.hovered;
    if (!isActive && !(this.showsUnfinished && message.status !== 'translated')) return [];
    return boxesOf(range)
      .filter(({ top, bottom }) => bottom > 0 && top < innerHeight)
      .map(({ left, top, width, height }) => {
        const box = h('div', { class: `outline ${message.status}${isActive ? ' active' : ''}` });
        Object.assign(box.style, {
          left: `${left - 3}px`,
          top: `${top - 1}px`,
          width: `${width + 6}px`,
          height: `${height + 2}px`,
        });
        return box;
      });
  }
}
