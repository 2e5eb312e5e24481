const COLORS = ['#2563eb', '#db2777', '#059669', '#9333ea', '#0891b2', '#65a30d', '#4f46e5', '#b45309'];

/** The colour of a sheet's measurement by its place in the list. */
export const colorAt = (index: number): string => COLORS[index % COLORS.length];
