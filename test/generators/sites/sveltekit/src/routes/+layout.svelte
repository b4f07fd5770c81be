<script>
  let { children } = $props();
</script>

<nav><a href="/">Home</a> <a id="to-about" href="/about/">Our story</a></nav>
{@render children()}
<footer translate="no">
  <a href="/" hreflang="en">English</a> <a href="/de/" hreflang="de">Deutsch</a>
</footer>
