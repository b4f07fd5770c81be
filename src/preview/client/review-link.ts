/** A page whose address ends in this opens the review queue. The overview links to it. */
export const REVIEW_FRAGMENT = '#l10n-review';

/** Whether the page was opened by such a link. The fragment is removed, so that a reload does not open the queue again. */
export function takeReviewLink(): boolean {
  if (location.hash !== REVIEW_FRAGMENT) return false;
  history.replaceState(history.state, '', location.pathname + location.search);
  return true;
}
