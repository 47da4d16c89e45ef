using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Olmos.Emulation;

namespace Olmos.Tests.Device;

[TestClass]
public class DeviceBuildTests
{
    [TestMethod]
    [DataRow("src/Olmos.Core/Olmos.Core.nfproj")]
    [DataRow("src/Olmos.Firmware/Olmos.Firmware.nfproj")]
    [DataRow("tests/Olmos.Core.Tests/Olmos.Core.Tests.nfproj")]
    public void AnNfprojListsEverySourceFileAndEveryPackageAndIsInTheSolution(string project)
    {
        string folder = Path.GetDirectoryName(Repo.Path(project));
        XElement[] elements = [.. XDocument.Load(Repo.Path(project)).Descendants()];
        CollectionAssert.AreEquivalent(
            Directory
                .EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file).Replace('/', '\\'))
                .Where(file => file.Split('\\')[0] is not ("obj" or "bin"))
                .ToList(),
            elements
                .Where(e => e.Name.LocalName == "Compile")
                .Select(e => e.Attribute("Include").Value)
                .Where(file => file[0] != '.')
                .ToList()
        );
        CollectionAssert.AreEquivalent(
            XDocument
                .Load(Path.Combine(folder, "packages.config"))
                .Root.Elements()
                .Select(e => $"{e.Attribute("id").Value}.{e.Attribute("version").Value}")
                .ToList(),
            elements.Where(e => e.Name.LocalName == "HintPath").Select(e => e.Value.Split('\\')[3]).Distinct().ToList()
        );
        File.ReadAllText(Repo.Path("Olmos.sln")).Says(project.Replace('/', '\\'));
    }

    [TestMethod]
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
    public void CoreReferencesMscorlibAlone()
    {
        using var core = ModuleDefinition.ReadModule(Checkout.DeviceAssembly("Core", "Olmos.Core"));
        Assert.AreEqual(
            "mscorlib 1.17.11.0",
            string.Join(", ", core.AssemblyReferences.Select(reference => $"{reference.Name} {reference.Version}"))
        );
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
