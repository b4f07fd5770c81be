import Head from 'next/head';
import Link from 'next/link';
import { useRouter } from 'next/router';
import Kettle from '../../app/kettle.jsx';

export const getStaticPaths = () => ({ paths: ['/old/first', '/old/second'], fallback: false });
export const getStaticProps = ({ params }) => ({ props: { title: params.slug === 'first' ? 'Fresh tea' : 'Old page' } });

export default function Old({ title }) {
  const router = useRouter();
  return (
    <main>
      <Head>
        <title>{title}</title>
        <link rel="icon" href="data:," />
      </Head>
      <h1>{title}</h1>
      <p>These pages come from the days before the shop had moved.</p>
      <Link id="anchor" href="#cups">Your cups</Link> <Link id="query" href="/old/first/?page=2">Older notes</Link>
      <button id="push" onClick={() => router.push('/old/second/')}>Go on</button>
      <Kettle />
    </main>
  );
}
