import { createContext } from 'react';

/** In a frame, the element that the embedded plot is shown in. The rest of its view stays out of sight. */
export const Stage = createContext<HTMLElement | null>(null);
