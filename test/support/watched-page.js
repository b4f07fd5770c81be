import { onTestFinished } from 'vitest';

/** Runs in the page. A TreeWalker is not masked, so this is what the visitor sees, but for names and keys. */
function installWatcher(sourceWords) {
  window.visibleText = () => {
    const walker = document.createTreeWalker(document.body ?? document, NodeFilter.SHOW_TEXT);
    const parentOf = (node) => document.evaluate('..', node, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    const texts = [];
    while (walker.nextNode()) {
      const parent = parentOf(walker.currentNode);
      const isShown = parent.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      if (isShown && !parent.closest('[translate=no], kbd')) texts.push(walker.currentNode.data);
    }
    return texts.join(' ').trim();
  };
  const look = () => {
    const [found] = new RegExp(sourceWords, 'u').exec(window.visibleText()) ?? [];
    if (found) console.error(`A frame showed the source text "${found}".`);
    else requestAnimationFrame(look);
  };
  if (sourceWords) requestAnimationFrame(look);
}

/**
 * A new tab. Its `faults` list each console error, uncaught error and failed request, and any frame whose visible text
 * matches `sourceWords`. It can reach only loopback.
 */
export async function watchedPage(browser, sourceWords, options = {}) {
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  const tab = await context.newPage();
  tab.setDefaultTimeout(20_000);
  const faults = [];
  await context.route(
    (url) => !/^(?:127\.0\.0\.1|(?:[\w-]+\.)?localhost)$/.test(url.hostname),
    (route) => route.abort('blockedbyclient'),
  );
  tab.on('console', (message) => {
    if (message.type() === 'error' || /hydrat/i.test(message.text())) faults.push(message.text());
  });
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('response', (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`));
  tab.on('requestfailed', (request) => {
    // Leaving a page cancels what it was still loading.
    if (request.failure().errorText !== 'net::ERR_ABORTED') faults.push(`failed ${request.url()}`);
  });
  await tab.addInitScript(installWatcher, sourceWords?.source);
  return { tab, faults };
}
