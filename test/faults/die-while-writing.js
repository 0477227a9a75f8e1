// Loaded before the command, to kill it at a moment that no signal from outside could be sure to hit.
import Sqlite from 'better-sqlite3';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { writeFileSync } = fs;
const { prepare } = Sqlite.prototype;

function die() {
  fs.writeSync(2, 'Killed while writing.\n');
  process.kill(process.pid, 'SIGKILL');
}

if (process.env.DIE_WHILE_WRITING === 'file') {
  fs.writeFileSync = (path, content) => {
    writeFileSync(path, content.slice(0, content.length / 2));
    die();
  };
  syncBuiltinESMExports();
} else {
  let iterations = 0;
  Sqlite.prototype.prepare = function (sql) {
    const statement = prepare.call(this, sql);
    if (!/INTO iterations/.test(sql) || ++iterations < 2) return statement;
    return {
      run: (...values) => {
        // With no cache to hold them, the pages of an open transaction go to the disk.
        this.exec('PRAGMA cache_size = 1; SAVEPOINT unfinished');
        statement.run(...values);
        die();
      },
    };
  };
}
