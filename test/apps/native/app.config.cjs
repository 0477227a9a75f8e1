module.exports = { name: 'cases', slug: 'cases', extra: { greeting: ['O', 'K'].join('') } };
