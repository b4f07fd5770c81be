import Kettle from './kettle.jsx';

export const metadata = { title: 'Fresh tea', description: 'A small shop for loose tea' };

export default function Home() {
  return (
    <main>
      <h1>Fresh tea</h1>
      <p>We sell loose tea from small gardens, and we pack every order by hand on the day that it arrives.</p>
      <Kettle />
    </main>
  );
}
