export const load = () => ({ story: 'The shop opened beside the old harbour, where the first crates came ashore many years ago.' });
