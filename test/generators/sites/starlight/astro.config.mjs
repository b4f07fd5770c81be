import starlight from '@astrojs/starlight';
import { passthroughImageService } from 'astro/config';

export default {
  image: { service: passthroughImageService() },
  integrations: [starlight({ title: 'Tea shop', sidebar: [{ label: 'Our story', link: '/about/' }] })],
};
