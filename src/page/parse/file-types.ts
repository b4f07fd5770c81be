/** Whether a path ends in `.html`, `.htm` or `.xhtml`, in any letter case. */
export function isHtmlFile(path: string): boolean {
  return /\.(?:html?|xhtml)$/i.test(path);
}
