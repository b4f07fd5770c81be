import { fill } from './runtime/fill.js';
import L10n from './runtime/index.js';

const table = await fetch(new URL('table.json', import.meta.url)).then((response) => response.json());

/** Counts seats, in the language of its `locale` attribute, or else the page's. */
class SeatPicker extends HTMLElement {
  static observedAttributes = ['locale'];

  l10n = new L10n(table);
  seats = 1;
  fewer = this.stepButton('−', -1);
  more = this.stepButton('+', 1);
  summary = document.createElement('output');

  connectedCallback() {
    this.replaceChildren(this.fewer, this.summary, this.more);
    this.render();
  }

  attributeChangedCallback(name, old, locale) {
    this.l10n.setLocale(locale ?? document.documentElement.lang);
    this.render();
  }

  stepButton(sign, step) {
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: sign });
    button.addEventListener('click', () => {
      this.seats = Math.min(Math.max(this.seats + step, 1), 30);
      this.render();
    });
    return button;
  }

  render() {
    this.fewer.ariaLabel = this.l10n.t('Fewer seats');
    this.more.ariaLabel = this.l10n.t('More seats');
    // translators: The size of a booking. %count% is the number of seats.
    const text = this.l10n.n('One seat', '%count% seats', this.seats);
    this.summary.textContent = fill(text, { count: this.seats });
    this.summary.lang = this.l10n.getLocale();
  }
}

customElements.define('seat-picker', SeatPicker);
