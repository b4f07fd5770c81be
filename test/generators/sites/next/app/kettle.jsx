'use client';
import { useState } from 'react';

export default function Kettle() {
  const [cups, setCups] = useState(2);
  return (
    <section>
      <p id="cups">
        You poured <b>{cups} cups</b> from <i>the blue pot</i> today.
      </p>
      <button id="pour" title="Adds one cup" onClick={() => setCups(cups + 1)}>
        Pour a cup
      </button>
      {cups > 3 && <p id="empty">The pot is empty.</p>}
    </section>
  );
}
