<script>
  let cups = $state(2);
</script>

<svelte:head><title>Fresh tea</title></svelte:head>

<h1>Fresh tea</h1>
<p>We sell loose tea from small gardens, and we pack every order by hand on the day that it arrives.</p>
<p id="cups">You poured {#if cups > 0}<b>{cups} cups</b>{/if} from <i>the blue pot</i> today.</p>
<button id="pour" title="Adds one cup" onclick={() => cups++}>Pour a cup</button>
{#if cups > 3}<p id="empty">The pot is empty.</p>{/if}
