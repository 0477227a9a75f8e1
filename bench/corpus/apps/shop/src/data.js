const loaded = new Map();

export function getData(name) {
  if (!loaded.has(name))
    loaded.set(
      name,
      fetch(`/data/${name}.json`).then((response) => response.json()),
    );
  return loaded.get(name);
}

export async function getTerms() {
  const countries = await getData('countries');
  const delivery = await getData('delivery');
  const tax = await getData('tax');
  return { countries, delivery, tax };
}
