export function followReader(): void {}
