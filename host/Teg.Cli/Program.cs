using System.Text;
using Teg.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await TegApp.Run(args, new Terminal(Console.In, Console.Out, Console.Error));
