export async function api(path, body) {
  const options = body && { method: 'POST', body: JSON.stringify(body) };
  const response = await fetch(`/api/${path}`, options);
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.json();
}
