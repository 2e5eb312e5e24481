// Apart from photon.ts, because the search box names the server before the search has loaded.

export const PHOTON_URL = 'https://photon.komoot.io/api';
