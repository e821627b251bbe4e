; Inno Setup 6. build_application.py runs it, with the version, if iscc is on the PATH.
[Setup]
AppName=Geodesk
AppVersion={#Version}
DefaultDirName={autopf}\Geodesk
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
SetupIconFile=..\..\build\application\geodesk.ico
UninstallDisplayIcon={app}\geodesk-window.exe
OutputDir=..\..\dist
OutputBaseFilename=geodesk-{#Version}-setup

[Files]
Source: "..\..\dist\geodesk\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Geodesk"; Filename: "{app}\geodesk-window.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.geodesk"; ValueType: string; ValueData: "Geodesk.Project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Geodesk.Project"; ValueType: string; ValueData: "Geodesk project"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Geodesk.Project\DefaultIcon"; ValueType: string; ValueData: "{app}\geodesk-window.exe,0"
Root: HKA; Subkey: "Software\Classes\Geodesk.Project\shell\open\command"; ValueType: string; ValueData: """{app}\geodesk-window.exe"" ""%1"""
