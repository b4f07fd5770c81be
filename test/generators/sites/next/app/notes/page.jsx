import Kettle from '../kettle.jsx';
import Links from './links.jsx';

export const metadata = { title: 'Tasting notes' };

// The benchmark sets this, to get a long page.
const COUNT = Number(process.env.PARAGRAPHS ?? 3);
/** A word of its own for each number, so that no two paragraphs are the same message. */
const wordFor = (number) => String(number).replace(/\d/g, (digit) => ['ba', 'ke', 'li', 'mo', 'nu', 'pa', 're', 'si', 'to', 'vu'][digit]);

export default function Notes() {
  return (
    <main>
      <h1>Tasting notes</h1>
      <Links />
      <Kettle />
      {Array.from({ length: COUNT }, (_, index) => (
        <p key={index}>
          {`The garden of ${wordFor(index)} gives a tea that is `}
          {index % 3 === 0 ? <b>dark and strong</b> : 'light and sweet'}
          {', and it keeps well through the winter.'}
        </p>
      ))}
    </main>
  );
}
