export default {
  compatibilityDate: '2025-07-15',
  telemetry: false,
  app: { head: { htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: 'data:,' }] } },
  // The switcher links to /de/, which only html-l10n makes.
  nitro: { prerender: { ignore: ['/de'] } },
};
