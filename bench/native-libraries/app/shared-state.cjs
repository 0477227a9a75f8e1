exports.getSharedState = () => ({ get: () => 0, addListener: () => ({ remove: () => undefined }) });
