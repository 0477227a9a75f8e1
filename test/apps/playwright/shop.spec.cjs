const { expect, test } = require('@playwright/test');

test.describe('Fruit', () => {
  test.beforeEach(({ page }) => page.goto('/'));

  test('opens an item', async ({ page }) => {
    await expect(page.getByText('market is OPEN')).toBeVisible();
    await test.step('Open the banana', async () => {
      await page.getByRole('listitem').filter({ hasText: /ban/i }).getByRole('button', { name: 'open' }).click();
      await expect(page.getByTestId('detail')).toHaveText('About Banana');
    });
    await expect(page).toHaveURL(/item\/1/);
    await page.getByRole('button', { name: 'Open' }).nth(2).click();
    await expect(page.getByTestId('detail')).toContainText('Cherry');
  });

  test('searches', async ({ page }) => {
    await page.getByRole('row').getByRole('columnheader', { name: 'Price' }).waitFor();
    await page.getByRole('group', { name: 'Prices' }).waitFor();
    await page.getByPlaceholder('Search').focus();
    await expect(page.getByPlaceholder('Search')).toBeFocused();
    await page.getByPlaceholder('Search').blur();
    await expect(page.getByPlaceholder('Search')).not.toBeFocused();
    await page.getByPlaceholder('Search').fill('ch');
    await expect(page.locator('li')).toHaveCount(1);
    await expect(page.getByText('Apple')).not.toBeVisible();
    await expect(page.getByPlaceholder('Search')).toHaveValue('ch');
    await page.getByLabel('In stock').check();
    await expect(page.getByLabel('In stock')).toBeChecked();
    await page.getByLabel('Sort').selectOption('price');
    await page.getByPlaceholder('Search').press('Backspace');
    await page.keyboard.type('h');
  });

  test('asks for help', async ({ page }) => {
    await page.frameLocator('iframe').getByRole('button').click();
    await expect(page.frameLocator('iframe').getByText('Asked')).toBeVisible();
    await page.getByRole('link', { name: 'More help' }).click();
    await page.getByText('Ask us').waitFor();
  });

  test('runs its own code', async ({ page }) => {
    await page.evaluate(
      (token) => fetch('/api/items', { headers: { authorization: `Bearer ${token}` } }).then(() => {}),
      'FAKEgiven0123456789abcdef',
    );
    await page.getByRole('button').first().click();
  });

  test('fails', async ({ page }) => {
    await expect(page.getByText('Durian')).toBeVisible({ timeout: 100 });
  });
});

test('leaves a context open', async ({ browser, baseURL }) => {
  const page = await (await browser.newContext({ baseURL })).newPage();
  await page.route('**/api/items', (route) => route.fulfill({ json: ['Quince'] }));
  await page.goto('/');
  await expect(page.getByText('Quince')).toBeVisible();
});

test('signs in to a mocked list', async ({ page }) => {
  await page.route('**/api/items', (route) => route.fulfill({ json: ['Mango'] }));
  await page.goto('/login');
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByLabel('Password').fill('FAKEpassword9');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Open' }).click();
  await expect(page.getByText('About Mango')).toBeVisible();
});

test.describe('A returning user', () => {
  const origin = `http://127.0.0.1:${process.env.PORT}`;
  test.use({
    storageState: {
      cookies: [],
      origins: [{ origin, localStorage: [{ name: 'token', value: 'FAKEsaved0123456789abcdef' }] }],
    },
  });

  test('opens the first', async ({ page }) => {
    await page.goto('/');
    await page.locator('li button').first().click();
  });
});
