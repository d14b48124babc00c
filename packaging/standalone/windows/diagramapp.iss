; UNTRIED. An Inno Setup script that wraps dist\diagramapp in an installer, with file associations:
;     iscc /DVersion=0.1.0 packaging\standalone\windows\diagramapp.iss

[Setup]
AppName=diagramapp
AppVersion={#Version}
DefaultDirName={autopf}\diagramapp
PrivilegesRequired=lowest
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
DisableProgramGroupPage=yes
SourceDir=..\..\..
OutputDir=dist
OutputBaseFilename=diagramapp-setup
UninstallDisplayIcon={app}\diagramapp-editor.exe

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "ja"; MessagesFile: "compiler:Languages\Japanese.isl"

[Files]
Source: "dist\diagramapp\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\diagramapp"; Filename: "{app}\diagramapp-editor.exe"

; Offered under "Open with", so that OuDia and the user's JSON editor keep their files.
[Registry]
Root: HKA; Subkey: "Software\Classes\diagramapp.Timetable"; ValueType: string; ValueData: "Timetable"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\diagramapp.Timetable\DefaultIcon"; ValueType: string; ValueData: "{app}\diagramapp-editor.exe,0"
Root: HKA; Subkey: "Software\Classes\diagramapp.Timetable\shell\open\command"; ValueType: string; ValueData: """{app}\diagramapp-editor.exe"" ""%1"""
Root: HKA; Subkey: "Software\Classes\.oud\OpenWithProgids"; ValueType: string; ValueName: "diagramapp.Timetable"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.oud2\OpenWithProgids"; ValueType: string; ValueName: "diagramapp.Timetable"; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\.json\OpenWithProgids"; ValueType: string; ValueName: "diagramapp.Timetable"; Flags: uninsdeletevalue
