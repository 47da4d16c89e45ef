using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Olmos.Emulation;

namespace Olmos.Tests.Device;

[TestClass]
public class DeviceBuildTests
{
    [TestMethod]
    [DataRow("src/Olmos.Core/Olmos.Core.nfproj", "src/Olmos.Core/Inputs/Olmos.Core.Inputs.nfproj")]
    [DataRow("src/Olmos.Firmware/Olmos.Firmware.nfproj")]
    [DataRow("tests/Olmos.Core.Tests/Olmos.Core.Tests.nfproj")]
    public void TheNfprojFilesListEverySourceFileAndEveryPackageAndAreInTheSolution(params string[] projects)
    {
        string root = Path.GetDirectoryName(Repo.Path(projects[0]));
        var listed = new HashSet<string>();
        foreach (string project in projects)
        {
            string folder = Path.GetDirectoryName(Repo.Path(project));
            XElement[] elements = [.. XDocument.Load(Repo.Path(project)).Descendants()];
            listed.UnionWith(
                elements
                    .Where(e => e.Name.LocalName == "Compile")
                    .Select(e => Path.GetFullPath(e.Attribute("Include").Value.Replace('\\', '/'), folder))
                    .Select(file => Path.GetRelativePath(root, file))
                    .Where(file => file[0] != '.')
            );
            CollectionAssert.AreEquivalent(
                XDocument
                    .Load(Path.Combine(folder, "packages.config"))
                    .Root.Elements()
                    .Select(e => $"{e.Attribute("id").Value}.{e.Attribute("version").Value}")
                    .ToList(),
                elements
                    .Where(e => e.Name.LocalName == "HintPath")
                    .Select(e => e.Value.Split('\\')[^3])
                    .Distinct()
                    .ToList()
            );
            File.ReadAllText(Repo.Path("Olmos.sln")).Says(project.Replace('/', '\\'));
        }

        CollectionAssert.AreEquivalent(
            Directory
                .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(root, file))
                .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(name => name is "obj" or "bin"))
                .ToList(),
            listed.ToList()
        );
    }

    [TestMethod]
    [DataRow("Inputs", "Olmos.Core.Inputs")]
    [DataRow("Core", "Olmos.Core")]
    [DataRow("Esp32", "Olmos.Firmware")]
    [DataRow("UnitTests", "NFUnitTest")]
    public void ADeviceAssemblyHasNoMoreCodeThanNanoClrCanAddress(string project, string name)
    {
        // The metadata processor halves the tokens, which are four bytes in IL.
        static int Size(Instruction code) =>
            code.GetSize() - (code.Operand is IMetadataTokenProvider and not ParameterDefinition or string ? 2 : 0);
        using var module = ModuleDefinition.ReadModule(Checkout.DeviceAssembly(project, name));
        IEnumerable<MethodDefinition> methods = module
            .GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.HasBody);
        Assert.IsLessThanOrEqualTo(ushort.MaxValue, methods.SelectMany(method => method.Body.Instructions).Sum(Size));
    }

    [TestMethod]
    [DataRow("Inputs", "Olmos.Core.Inputs")]
    [DataRow("Core", "Olmos.Core")]
    [DataRow("Esp32", "Olmos.Firmware")]
    [DataRow("Stm32", "Olmos.Firmware")]
    [DataRow("UnitTests", "NFUnitTest")]
    public void ADeviceAssemblyHoldsNoIlThatNanoClrCannotRun(string project, string name) =>
        Assert.AreEqual("", string.Join(", ", Unsupported(Checkout.DeviceAssembly(project, name))));

    [TestMethod]
    public void ThatCheckFindsGenericsAndRectangularArrays()
    {
        string[] found = [.. Unsupported(typeof(DeviceBuildTests).Assembly.Location)];
        Assert.Contains(nameof(Rectangle), found.Select(entry => entry.Split("::")[^1]));
        Assert.Contains(nameof(Unsupported), found.Select(entry => entry.Split("::")[^1]));
    }

    [TestMethod]
    [DataRow("Inputs", "Olmos.Core.Inputs", "mscorlib")]
    [DataRow("Core", "Olmos.Core", "mscorlib, Olmos.Core.Inputs")]
    public void CoreReferencesMscorlibAlone(string project, string name, string references)
    {
        using var core = ModuleDefinition.ReadModule(Checkout.DeviceAssembly(project, name));
        Assert.AreEqual(references, string.Join(", ", core.AssemblyReferences.Select(reference => reference.Name)));
        Assert.AreEqual("1.17.11.0", $"{core.AssemblyReferences[0].Version}");
    }

    internal static double[,] Rectangle() => new double[2, 2];

    private static List<string> Unsupported(string assembly)
    {
        static bool IsBad(TypeReference type) =>
            type
                is GenericInstanceType
                    or GenericParameter
                    or ArrayType { Rank: > 1 }
                    or PointerType
                    or FunctionPointerType
            || (type is TypeSpecification outer && IsBad(outer.ElementType));

        static bool IsBadCode(Instruction code) =>
            code.OpCode.Code is Code.Localloc or Code.Calli or Code.Cpblk or Code.Initblk
            || code.Operand is GenericInstanceMethod
            || (code.Operand is TypeReference type && IsBad(type))
            || (code.Operand is MemberReference { DeclaringType: { } owner } && IsBad(owner));

        using var module = ModuleDefinition.ReadModule(assembly);
        return
        [
            .. module
                .GetTypes()
                .Where(type => type.HasGenericParameters || type.Fields.Any(field => IsBad(field.FieldType)))
                .Select(type => type.FullName),
            .. module
                .GetTypes()
                .SelectMany(type => type.Methods)
                .Where(method =>
                    method.HasGenericParameters
                    || IsBad(method.ReturnType)
                    || method.Parameters.Any(parameter => IsBad(parameter.ParameterType))
                    || (
                        method.HasBody
                        && (
                            method.Body.Variables.Any(local => IsBad(local.VariableType))
                            || method.Body.Instructions.Any(IsBadCode)
                        )
                    )
                )
                .Select(method => $"{method.DeclaringType.FullName}::{method.Name}"),
        ];
    }
}
