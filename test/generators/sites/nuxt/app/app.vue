<template>
  <nav><NuxtLink to="/">Home</NuxtLink> <NuxtLink id="to-about" to="/about/">Our story</NuxtLink></nav>
  <NuxtPage />
  <footer translate="no"><a href="/" hreflang="en">English</a> <a href="/de/" hreflang="de">Deutsch</a></footer>
</template>
