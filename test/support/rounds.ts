/** How many times longer the random tests run. `npm run test:long` sets it to 10. */
export const ROUNDS = Number(process.env.ROUNDS ?? 1);
