"""OuDia 1.02, the version that both programs open: an empty file, and conversion from OuDiaSecond."""

from diagramapp.formats.oudia.cells import NOT_VIA, join_cells, parse_cell
from diagramapp.formats.oudia.tree import Block, parse

FILE_TYPE = "OuDia.1.02"

_FONT = "PointTextHeight=9;Facename=ＭＳ ゴシック"
_STYLES = ("", ";Bold=1", ";Itaric=1", ";Bold=1;Itaric=1", "", "", "", "")

EMPTY = "\n".join(
    [
        f"FileType={FILE_TYPE}",
        *("Rosen.", "Rosenmei=", "Dia.", "DiaName=1", "Kudari.", ".", "Nobori.", ".", "."),
        *("KitenJikoku=300", "DiagramDgrYZahyouKyoriDefault=60", "Comment=", "."),
        "DispProp.",
        *(f"JikokuhyouFont={_FONT}{style}" for style in _STYLES),
        f"JikokuhyouVFont={_FONT.replace('=Ｍ', '=@Ｍ')}",
        *(f"{key}Font={_FONT}" for key in ("DiaEkimei", "DiaJikoku", "DiaRessya", "Comment")),
        *("DiaMojiColor=00000000", "DiaHaikeiColor=00FFFFFF", "DiaRessyaColor=00000000"),
        *("DiaJikuColor=00C0C0C0", "EkimeiLength=6", "JikokuhyouRessyaWidth=5", "."),
        "FileTypeAppComment=diagramapp",
    ]
)

_CONTENT = {
    "": "FileType Rosen DispProp FileTypeAppComment",
    "Rosen": "Rosenmei Eki Ressyasyubetsu Dia KitenJikoku DiagramDgrYZahyouKyoriDefault Comment",
    "Eki": "Ekimei Ekijikokukeisiki Ekikibo Kyoukaisen "
    "DiagramRessyajouhouHyoujiKudari DiagramRessyajouhouHyoujiNobori",
    "Ressyasyubetsu": "Syubetsumei Ryakusyou JikokuhyouMojiColor JikokuhyouFontIndex "
    "DiagramSenColor DiagramSenStyle DiagramSenIsBold StopMarkDrawType",
    "Dia": "DiaName Kudari Nobori",
    "Kudari": "Ressya",
    "Nobori": "Ressya",
    "Ressya": "Houkou Syubetsu Ressyabangou Ressyamei Gousuu EkiJikoku Bikou",
}


def downgrade(root: Block) -> None:
    """Makes an OuDiaSecond file into an OuDia one, which has no tracks or workings."""
    rows = root.blocks("Rosen")[0].blocks("Eki")
    for place, row in enumerate(rows):
        if row.get("Ekijikokukeisiki").endswith("Hatsuchaku"):
            row.set("Ekijikokukeisiki", "Jikokukeisiki_Hatsuchaku")
        if (core := row.index("BrunchCoreEkiIndex")) is not None:
            rows[place - (core < place)].set("Kyoukaisen", "1")
    _strip(root, len(rows))
    root.set("FileType", FILE_TYPE)
    root.replace_blocks("DispProp", parse(EMPTY).blocks("DispProp"))


def _strip(block: Block, rows: int) -> None:
    kept = _CONTENT.get(block.name, "").split()
    block.entries = [
        entry
        for entry in block.entries
        if (
            entry.name in kept and entry.get("Canceled") != "1"
            if isinstance(entry, Block)
            else entry[0] in kept
        )
    ]
    if block.name == "Ressya" and block.get("EkiJikoku"):
        cells = [parse_cell(text)._replace(track=None) for text in block.get("EkiJikoku").split(",")[:rows]]
        block.set(
            "EkiJikoku", join_cells({place: cell for place, cell in enumerate(cells) if cell.runs}, NOT_VIA)
        )
    for entry in block.entries:
        if isinstance(entry, Block):
            _strip(entry, rows)
