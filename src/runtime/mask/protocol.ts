// What the build writes into a page for the mask to read.

/** On an element whose children were translated: its `SourceContent`, as JSON. */
export const CONTENT_ATTRIBUTE = 'data-l10n-text';
/** On an element whose attributes were changed: a list of each one's name and source value, as JSON. */
export const VALUES_ATTRIBUTE = 'data-l10n-attrs';
/** On a `<template>` in the head: the `MaskSettings`, as JSON. The template holds the texts that only scripts write. */
export const SETTINGS_ATTRIBUTE = 'data-l10n-mask';

/** One child of an element in the source language. A string is text, and a list of one string is a comment. */
export type SourceNode = string | [string] | SourceElement;

export interface SourceElement {
  /** The way to it in the translation, as indexes of `children`. It is a tag name if the translation has left it out. */
  is: number[] | string;
  /** Its children, if they are part of the sentence. Those of a button, say, are not. */
  has?: SourceNode[];
}

/** `count` is how many child elements the translation has. If the page has another number, a script has changed it. */
export type SourceContent = [count: number, ...children: SourceNode[]];

/** Where the locales are on this host. Each is an encoded path with a slash at both ends. */
export interface Roots {
  /** What the framework takes to be the site's root. */
  source: string;
  own: string;
  all: string[];
}

export interface MaskSettings {
  roots: Roots;
  /** A selector for the elements that the framework takes over. */
  scope: string;
}

/** The address in this locale for a root-relative link to a page. Any other link is returned as it is. */
export function localizeLink(url: string, { source, own, all }: Roots): string {
  const path = url.replace(/[?#].*/s, '');
  const isUnder = (root: string): boolean => path.startsWith('/') && `${path}/`.startsWith(root);
  const isInLocale = all.some((root) => root.length > source.length && isUnder(root));
  const isFileOrHost = /^\/\/|\.(?!x?html?$)[a-z]\w*$/i.test(path);
  // A link to the home page may lack the slash at the end of the root.
  return !isUnder(source) || isInLocale || isFileOrHost ? url : own + url.slice(Math.min(source.length, path.length));
}
