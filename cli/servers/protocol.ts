// What a server asks of its engine thread. Both requests are answered with the path of the database in use.
export interface EngineRequests {
  readonly refresh: readonly [{ readonly bodies: boolean }, string];
  readonly databasePath: readonly [undefined, string];
}
