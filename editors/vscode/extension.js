// Starts `sharpwatch lsp` for C# documents.
const spawn = require('cross-spawn');
const { homedir } = require('node:os');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = async (context) => {
  client = new LanguageClient('sharpwatch', 'sharpwatch', startServer, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'csharp' })),
    initializationOptions: () => ({ solution: settings().get('solution') }),
  });
  const restart = () => (client.needsStop() ? client.restart() : client.start());
  context.subscriptions.push(
    vscode.commands.registerCommand('sharpwatch.restart', restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('sharpwatch') && restart()),
  );
  await client.start();
};

exports.deactivate = () => client?.stop();

function settings() {
  return vscode.workspace.getConfiguration('sharpwatch');
}

/** On Windows npm installs a batch file, which cross-spawn can run, and the current folder is searched first. */
function startServer() {
  const command = settings().get('command');
  const server = spawn(command, ['lsp', ...settings().get('arguments')], { cwd: homedir() });
  return new Promise((resolve, reject) => {
    server.once('spawn', () => resolve(server));
    server.once('error', ({ message }) =>
      reject(new Error(`Cannot run ${command} (${message}). Install sharpwatch, or set sharpwatch.command.`)),
    );
  });
}
