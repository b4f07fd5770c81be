import staticI18n from 'static-i18n';
import { LOCALES } from './workload.js';

await staticI18n.processDir('site', {
  locales: ['en', ...LOCALES],
  localesPath: 'locales',
  outputDir: process.argv[2],
  allowHtml: true,
});
