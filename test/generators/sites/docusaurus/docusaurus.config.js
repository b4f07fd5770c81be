export default {
  title: 'Tea shop',
  url: 'https://example.org',
  baseUrl: process.env.BASE_URL ?? '/',
  trailingSlash: true,
  headTags: [{ tagName: 'link', attributes: { rel: 'icon', href: 'data:,' } }],
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],
  themeConfig: { navbar: { title: 'Tea shop' } },
};
