<script>
  let { data } = $props();
</script>

<svelte:head><title>About the shop</title></svelte:head>

<h1>About the shop</h1>
<p>{data.story}</p>
