export const metadata = { title: 'About the shop', description: 'How the shop began' };

export default function About() {
  return (
    <main>
      <h1>About the shop</h1>
      <p>The shop opened beside the old harbour, where the first crates came ashore many years ago.</p>
    </main>
  );
}
