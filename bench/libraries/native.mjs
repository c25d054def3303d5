// Array and Map are not persistent: they show the limit for reads, and take no part in a ratio.

export const list = { from: (items) => items.slice(), get: (array, index) => array[index] };

export const dictionary = { from: (entries) => new Map(entries), get: (map, key) => map.get(key) };

export const ordered = dictionary;
