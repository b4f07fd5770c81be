<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  <url>
    <loc>https://example.org/about/</loc>
    <xhtml:link rel="alternate" hreflang="en" href="https://example.org/about/"/>
    <xhtml:link rel="alternate" hreflang="de" href="https://example.org/de/ueber-uns/"/>
    <xhtml:link rel="alternate" hreflang="x-default" href="https://example.org/about/"/>
  </url>
  <url>
    <loc>https://example.org/de/ueber-uns/</loc>
    <xhtml:link rel="alternate" hreflang="en" href="https://example.org/about/"/>
    <xhtml:link rel="alternate" hreflang="de" href="https://example.org/de/ueber-uns/"/>
    <xhtml:link rel="alternate" hreflang="x-default" href="https://example.org/about/"/>
  </url>
  <url>
    <loc>https://example.org/</loc>
    <xhtml:link rel="alternate" hreflang="en" href="https://example.org/"/>
    <xhtml:link rel="alternate" hreflang="de" href="https://example.org/de/"/>
    <xhtml:link rel="alternate" hreflang="x-default" href="https://example.org/"/>
  </url>
  <url>
    <loc>https://example.org/de/</loc>
    <xhtml:link rel="alternate" hreflang="en" href="https://example.org/"/>
    <xhtml:link rel="alternate" hreflang="de" href="https://example.org/de/"/>
    <xhtml:link rel="alternate" hreflang="x-default" href="https://example.org/"/>
  </url>
</urlset>
