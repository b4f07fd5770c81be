export default {
  title: 'Tea shop',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  themeConfig: { sidebar: [{ text: 'Our story', link: '/about' }] },
};
