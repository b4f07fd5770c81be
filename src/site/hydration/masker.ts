// Adds the mask to the pages that need it. The mask itself is in runtime/mask.
import fs from 'node:fs';
import { noteLookups, withLookups } from '../../catalog/lookups.js';
import { type Diagnostic, error, warning } from '../../diagnostics/diagnostics.js';
import type { Message } from '../../message/message.js';
import { SHARED } from '../../output/manifest.js';
import type { Framework } from '../../page/frameworks.js';
import type { ScannedPage } from '../../page/page.js';
import { escapeAttribute } from '../../page/parse/escape-context.js';
import type { Rendering } from '../../page/slots/slotted-source.js';
import type { Project } from '../../project/project.js';
import { EVERY_PAGE } from '../../project/script-texts.js';
import { type MaskSettings, type Roots, SETTINGS_ATTRIBUTE } from '../../runtime/mask/protocol.js';
import type { GeneratedOutput } from '../sitemap/sitemap.js';
import { hasSourceText } from '../urls/page-groups.js';
import type { UrlMap } from '../urls/url-map.js';
import { builtRootOf, rootOf, rootsFor, routerFault } from './routers.js';
import { scanScriptText } from './script-texts.js';
import { jsonAttribute, sourceDataOf } from './source-data.js';

export const MASK_SCRIPT = 'html-l10n-mask.js';

/** What the masker needs from its site. */
interface MaskHost {
  readonly project: Project;
  readonly map: UrlMap;
  readonly rewritesUrls: boolean;
}

/** One output of a page. */
interface PagePlace {
  file: string;
  /** From the locale's site root. */
  path: string;
  /** The page's Content-Security-Policy lets a script of the site run. */
  allowsScript: boolean;
}

export class Masker {
  /** The markup of each script text, by its locale and id. */
  private readonly scriptTexts = new Map<string, [html: string, lookups: number[]]>();

  constructor(private readonly site: MaskHost) {}

  /** The copies of the script, for a site that has a page which hydrates. */
  scripts(): GeneratedOutput[] {
    const { project, map, rewritesUrls } = this.site;
    const masked = map.locales.filter((locale) => this.isMasked(locale));
    if (!project.settings.keepTranslated || !rewritesUrls || masked.length === 0) return [];
    const content = fs.readFileSync(new URL('../../runtime/mask/bundle.js', import.meta.url), 'utf8');
    const owners = map.layout === 'separate' ? masked : [SHARED];
    return owners.map((owner) => ({ kind: 'generated', path: map.outputPath(MASK_SCRIPT, owner), owner, content }));
  }

  /** The rendering to use in place of the given one. It is the same one for a page that needs no mask. */
  prepare(page: ScannedPage, { file, path, allowsScript }: PagePlace, given: Rendering): Rendering {
    const { project, map } = this.site;
    const { hydration } = page;
    const { locale, links } = given;
    if (!hydration || !project.settings.keepTranslated || !links) return given;
    // With no mask to hide them, the preview's comments would upset the framework.
    const unmasked = { ...given, annotate: undefined };
    if (!this.isMasked(locale) || !hasSourceText(file, project) || !path.startsWith(map.prefixOf(locale)))
      return unmasked;
    if (!allowsScript || !page.head) return unmasked;

    const builtRoot = builtRootOf(page, map);
    const roots = rootsFor(locale, builtRoot, map);
    // A page that was built for this locale's own path has the right URLs already.
    const hasOwnUrls = roots.source === roots.own && builtRoot !== map.baseOf(map.sourceLocale).path;
    const rendering = hasOwnUrls ? { ...given, links: { ...links, rewrite: () => undefined } } : given;
    const { framework } = hydration;
    const data = sourceDataOf(page, rendering, roots, framework.scope);
    const mask = {
      attributesAt: (start: number) => data.get(start),
      head: this.headFor(file, framework, roots, rendering, page.base !== undefined),
      routerRoot: roots.source === roots.own ? undefined : roots.own,
    };
    return { ...rendering, mask };
  }

  /** What the site has to report of a page that hydrates, if it is built in `locales`. */
  faultsOf(
    page: ScannedPage,
    file: string,
    locales: readonly string[],
    allowsScript: (locale: string) => boolean,
  ): Diagnostic[] {
    const { project, map, rewritesUrls } = this.site;
    const { hydration } = page;
    const masked = locales.filter((locale) => this.isMasked(locale));
    if (!hydration || hydration.isIdle || !hasSourceText(file, project)) return [];
    const builtRoot = builtRootOf(page, map);
    const faults = (project.settings.keepTranslated ? locales : masked).map((locale) =>
      routerFault(hydration, rootsFor(locale, builtRoot, map), locale !== map.sourceLocale && map.hasTranslatedPaths),
    );
    const fault = faults.find(Boolean);
    const { name, inFolder } = hydration.framework;
    if (project.settings.keepTranslated && rewritesUrls) {
      if (fault) return [error('router-layout', fault)];
      const message = `The Content-Security-Policy of pages such as this would block ${MASK_SCRIPT}, so ${name} will put the source language back. Allow 'self' in script-src, without 'strict-dynamic'.`;
      return masked.every(allowsScript) ? [] : [warning('hydration', message)];
    }
    if (masked.length === 0) return [];

    const isMoved = masked.some((locale) => rootOf(locale, map) !== builtRoot);
    const effect = `visitors will see the source language again${inFolder && isMoved ? `, and in a locale's folder ${inFolder}` : ''}`;
    const remedy = rewritesUrls
      ? `Pass --keep-translated, or set keepTranslated in the config.${fault ? ` Also, ${fault}` : ''}`
      : 'keepTranslated prevents that, but only where html-l10n places the pages: use build, or pass "files" to createLocalizer.';
    return [warning('hydration', `${name} takes over pages such as this in the browser, so ${effect}. ${remedy}`)];
  }

  scriptMessagesOf(file: string): Message[] {
    return this.scriptIdsOf(file).flatMap((id) => scanScriptText(id, this.site.project)?.messages[0] ?? []);
  }

  private scriptIdsOf(file: string): string[] {
    return [...new Set([EVERY_PAGE, file].flatMap((key) => this.site.project.scriptTexts.get(key) ?? []))];
  }

  /** The source locale needs the mask only where it has a folder, to keep the router in it. */
  private isMasked(locale: string): boolean {
    const { map } = this.site;
    return locale !== map.sourceLocale || map.prefixOf(locale) !== '';
  }

  private headFor(file: string, framework: Framework, roots: Roots, rendering: Rendering, hasBase: boolean): string {
    const { map } = this.site;
    const settings: MaskSettings = {
      roots,
      scope: framework.scope ?? 'html',
    };
    const texts = this.scriptIdsOf(file)
      .map((id) => this.scriptText(id, roots, rendering))
      .join('');
    const url = escapeAttribute(map.urlOf(MASK_SCRIPT, rendering.locale, hasBase));
    return `<template${jsonAttribute(SETTINGS_ATTRIBUTE, settings)}>${texts}</template><script src="${url}"></script>`;
  }

  /** A script text as a translated element, for the mask to learn from. It is empty if there is no translation. */
  private scriptText(id: string, roots: Roots, given: Rendering): string {
    const key = `${given.locale} ${id}`;
    let known = this.scriptTexts.get(key);
    if (!known) {
      known = withLookups(() => {
        const page = scanScriptText(id, this.site.project);
        const rendering = { ...given, links: undefined, annotate: undefined };
        const data = page && sourceDataOf(page, rendering, roots);
        const rendered = page?.render({ ...rendering, mask: { attributesAt: (start) => data?.get(start) } });
        return (data?.get(0) && rendered) || '';
      });
      this.scriptTexts.set(key, known);
    }
    const [html, lookups] = known;
    noteLookups(lookups);
    return html;
  }
}
