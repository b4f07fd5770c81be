import Link from 'next/link';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <nav>
          <Link href="/">Home</Link> <Link id="to-about" href="/about/">Our story</Link>
        </nav>
        {children}
        <footer translate="no">
          <a href="/" hrefLang="en">English</a> <a href="/de/" hrefLang="de">Deutsch</a>
        </footer>
      </body>
    </html>
  );
}
