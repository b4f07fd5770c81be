/* global l10n, count */
l10n.t('Basket');
l10n.t(' Pay <b>now</b> ');
l10n.x('verb', 'Book');
l10n.n('One bike', '%s bikes', count);
l10n.n('One day', '%s days', count, 'rental');
