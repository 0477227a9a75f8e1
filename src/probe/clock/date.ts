type Format = (date?: Date | number) => string;

interface Zoned {
  toPlainDateTime(): unknown;
  toPlainDate(): unknown;
  toPlainTime(): unknown;
}

interface TemporalApi {
  Now: { timeZoneId(): string };
  Instant: { fromEpochMilliseconds(ms: number): { toZonedDateTimeISO(zone: unknown): Zoned } };
}

/** Has everything in the language that tells the date ask `now`. */
export function installDate(now: () => number): void {
  const RealDate = Date;
  RealDate.now = now;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], newTarget) as object,
    apply: () => new RealDate(now()).toString(),
  });
  RealDate.prototype.constructor = globalThis.Date;
  installIntl(now);
  const temporal = Reflect.get(globalThis, 'Temporal') as TemporalApi | undefined;
  if (temporal) installTemporal(temporal, now);
}

function installIntl(now: () => number): void {
  const { prototype } = Intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const realFormat = Object.getOwnPropertyDescriptor(prototype, 'format')?.get;
  const formats = new WeakMap<object, Format>();
  const orNow = (date: Date | number | undefined): Date | number => (date === undefined ? now() : date);
  Object.defineProperty(prototype, 'format', {
    get(this: object): Format {
      const known = formats.get(this);
      if (known) return known;
      const format = realFormat?.call(this) as Format;
      const dated: Format = (date) => format(orNow(date));
      formats.set(this, dated);
      return dated;
    },
  });
  prototype.formatToParts = function (this: Intl.DateTimeFormat, date) {
    return formatToParts.call(this, orNow(date as Date | undefined));
  };
}

function installTemporal({ Now, Instant }: TemporalApi, now: () => number): void {
  const instant = (): ReturnType<typeof Instant.fromEpochMilliseconds> => Instant.fromEpochMilliseconds(now());
  const zoned = (zone: unknown = Now.timeZoneId()): Zoned => instant().toZonedDateTimeISO(zone);
  Object.assign(Now, {
    instant,
    zonedDateTimeISO: zoned,
    plainDateTimeISO: (zone?: unknown) => zoned(zone).toPlainDateTime(),
    plainDateISO: (zone?: unknown) => zoned(zone).toPlainDate(),
    plainTimeISO: (zone?: unknown) => zoned(zone).toPlainTime(),
  });
}
