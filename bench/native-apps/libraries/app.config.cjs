module.exports = ({ config }) => ({ ...config, scheme: 'libraries', extra: { desk: ['equi', 'ties'].join('') } });
