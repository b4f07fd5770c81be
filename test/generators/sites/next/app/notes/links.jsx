'use client';
import Link from 'next/link';
import { useRouter } from 'next/navigation';

export default function Links() {
  const router = useRouter();
  return (
    <nav>
      <Link id="anchor" href="#cups">Your cups</Link> <Link id="query" href="?page=2">Older notes</Link>
      <button id="push" onClick={() => router.push('/about/')}>Go on</button>
    </nav>
  );
}
