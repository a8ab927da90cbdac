import { messageOf } from '../../base/errors';
import { counted } from '../../base/text/numbers';
import { ContentError } from '../errors';
import { build } from './build';
import { UsageError, columns, helpOf, readArguments, type Command } from './command';
import { init } from './init';
import { packageVersion } from './package';
import { serve } from './serve';
import { solve } from './solve';

const commands = new Map<string, Command>(Object.entries({ init, serve, build, solve }));

const HELP = `usage: descent-lab COMMAND

${columns([...commands].map(([name, { operand, summary }]) => [`${name} ${operand}`, summary]))}

"descent-lab COMMAND --help" has the options of each, and --version gives the version.`;

const asksForHelp = (argument: string): boolean => ['--help', '-h'].includes(argument);

async function run(name: string, args: string[]): Promise<void> {
  if (['--version', '-v'].includes(name)) return console.log(packageVersion());
  if (name === 'help' && args[0]) return run(args[0], ['--help']);
  if (['', 'help'].includes(name) || asksForHelp(name)) return console.log(HELP);
  const command = commands.get(name);
  if (!command) {
    const known = [...commands.keys()].join(', ');
    throw new UsageError(`There is no command "${name}". The commands are ${known}.`);
  }
  if (args.some(asksForHelp)) return console.log(helpOf(name, command));
  await command.run(readArguments(args, command));
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const [name = '', ...args] = process.argv.slice(2);
try {
  await run(name, args);
} catch (error) {
  process.exitCode = error instanceof UsageError ? 2 : 1;
  if (error instanceof ContentError) {
    console.error(error.message);
    console.error(
      `descent-lab: ${counted(error.mistakes.length, 'mistake')}. Nothing was written.`,
    );
  } else {
    console.error(`descent-lab: ${messageOf(error)}`);
  }
  if (error instanceof UsageError)
    console.error(`See "descent-lab ${commands.has(name) ? `${name} ` : ''}--help".`);
}
