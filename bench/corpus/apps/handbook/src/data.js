export async function getJson(name) {
  const response = await fetch(`/data/${name}.json`);
  if (!response.ok) throw new Error(`Could not load ${name}: ${response.status}`);
  return response.json();
}
