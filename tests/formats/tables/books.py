"""Small invented tables in the manner of each country's timetable books, with the trains that they state."""

from typing import NamedTuple


class Book(NamedTuple):
    text: str
    trains: dict[str, str]
    """All of the first diagram's, as `stated` spells them."""
    diagrams: tuple[str, ...] = ("-",)
    reported: tuple[str, ...] = ()
    """Words that the report must have."""


def run(*times, stations=("Alder", "Birch", "Cedar")):
    """A train with one time at each station."""
    calls = [
        f"{station} /{time}" if time else f"({station})"
        for station, time in zip(stations, times, strict=True)
    ]
    return ", ".join([*calls[:-1], f"{stations[-1]} {times[-1]}/"])


def back(*times):
    return run(*times, stations=("Cedar", "Birch", "Alder"))


BOOKS = {
    "British, national timetable": Book(
        """Table 12,,,,,
Alder - Cedar,,,Mondays to Fridays,,
Miles,,,NT,NT,TP
,,,,FO,MX
0,Alder,d,06 10,07 10,23 55
2¼,Birch,a,06 14,07 14,
,,d,06 15,07 15,00s01
7½,Cedar,a,06 25,07 25,00 09

s Stops to set down only""",
        {
            "NT": "Alder /06:10, Birch 06:14/06:15, Cedar 06:25/",
            "TP": run("23:55", "24:01", "24:09"),
        },
        ("Tue-Thu", "Mon", "Fri"),
        ('"s" (Row 7, column 6)', "Stops to set down only"),
    ),
    "British, working timetable": Book(
        """Signal ID,,2A01,1A03,5A05
Orig. Dep. Time,,05.40,,
Timing Load,,150,158,150
Days Run,,SX,SX,SO
Alder,dep,0800,0830H,0900
,plt,1,2,1
Birch,arr,0804½,..,..
,dep,0805,08/34,09/04
Cedar,arr,0809,0838,0908
,plt,3,3,4""",
        {
            "2A01": "Alder /08:00, Birch 08:04:30/08:05, Cedar 08:09/",
            "1A03": "Alder /08:30:30, (Birch) 08:34/08:34, Cedar 08:38/",
        },
        ("Mon-Fri, Sun", "Sat"),
        ("Timing Load", "05.40"),
    ),
    "British, same minutes": Book(
        """Train,1,3,,9
Alder d,0610,0640,and at the same,0910
Birch d,0615,0645,minutes past,0915
Cedar a,0620,0650,each hour until,0920""",
        {
            "1": run("06:10", "06:15", "06:20"),
            "3": run("06:40", "06:45", "06:50"),
            "1@07:10": run("07:10", "07:15", "07:20"),
            "3@07:40": run("07:40", "07:45", "07:50"),
            "1@08:10": run("08:10", "08:15", "08:20"),
            "3@08:40": run("08:40", "08:45", "08:50"),
            "9": run("09:10", "09:15", "09:20"),
        },
        reported=("4 of them",),
    ),
    "British, lettered footnotes": Book(
        """Train,101,103,105†
Notes,,A,
Alder,7:10,7:40,8:10
Birch,7:15b,7:45,8:15
Cedar,7:20,7:50,8:20

A,Saturdays only
b,Arrival time
† Not Saturdays""",
        {"101": "Alder /07:10, Birch 07:15/, Cedar 07:20/", "105": run("08:10", "08:15", "08:20")},
        ("Not Saturdays", "Saturdays only"),
    ),
    "British, Bradshaw": Book(
        """,,morning,morning,afternoon,afternoon
Train,,1,3,5,7
Alder.........,dep,7 10,11 55,12 55,6 10
Birch.........,〃,7 15,12 02,1 02,6 15
Cedar.........,arr,7 20,12 09,1 09,6 20""",
        {
            "1": run("07:10", "07:15", "07:20"),
            "3": run("11:55", "12:02", "12:09"),
            "5": run("12:55", "13:02", "13:09"),
            "7": run("18:10", "18:15", "18:20"),
        },
    ),
    "American, read down and read up": Book(
        """Read Down,,,,,Read Up
11,,Mile,,,12
Daily,,,,,Daily
11 50A,Dp,0,Alder,Ar,1 20P
f12 05P,,12,Birch,,f1 05P
12 30P,Ar,30,Cedar,Dp,12 40P""",
        {"11": run("11:50", "12:05", "12:30"), "12": back("12:40", "13:05", "13:20")},
        reported=('"f"',),
    ),
    "American, stations across without numbers": Book(
        """Weekdays - Outbound
Alder,Birch,Cedar
6:10 AM,6:15,6:20
11:55,12:00,12:05
12:55,1:00,1:05
11:55,12:00,12:05

Weekdays - Inbound
Cedar,Birch,Alder
7:10 AM,7:15,7:20

Saturdays - Outbound
Alder,Birch,Cedar
9:10 AM,9:15,9:20
9:40 AM,9:45,9:50""",
        {
            "#1": run("06:10", "06:15", "06:20"),
            "#2": run("11:55", "12:00", "12:05"),
            "#3": run("12:55", "13:00", "13:05"),
            "#4": run("23:55", "24:00", "24:05"),
            "#5": back("07:10", "07:15", "07:20"),
        },
        ("Weekdays", "Saturdays"),
        ("12-hour clock",),
    ),
    "American, AM and PM between the trains": Book(
        """Train,Alder,Birch,Cedar
AM
1,5:10,5:15,5:20
PM
3,5:10,5:15,5:20
5,11:10,11:15,11:20
7,12:40,12:45,12:50""",
        {
            "1": run("05:10", "05:15", "05:20"),
            "3": run("17:10", "17:15", "17:20"),
            "5": run("23:10", "23:15", "23:20"),
            "7": run("24:40", "24:45", "24:50"),
        },
    ),
    "American, zones and letters": Book(
        """Zone,Northbound,101,103,105
1,Lv Alder,7:10a,12:10p,11:55p
1,Birch,7:15a,--,12:01a
2,Ar Cedar,7:20a,12:18p,12:06a""",
        {
            "101": run("07:10", "07:15", "07:20"),
            "103": run("12:10", "", "12:18"),
            "105": run("23:55", "24:01", "24:06"),
        },
        reported=("Zone",),
    ),
    "American, bold lost in CSV": Book(
        """Train,1,3,5
Alder,7:10,11:10,6:10
Birch,7:15,11:15,6:15
Cedar,7:20,11:20,6:20
Light type AM. Bold type PM.""",
        {
            "1": run("07:10", "07:15", "07:20"),
            "3": run("11:10", "11:15", "11:20"),
            "5": run("18:10", "18:15", "18:20"),
        },
        reported=("start after noon (1): 5",),
    ),
    "American, no mark at all": Book(
        """Train,1,3,5
Alder,9:10,12:55,4:10
Birch,9:15,1:00,4:15
Cedar,9:20,1:05,4:20""",
        {
            "1": run("09:10", "09:15", "09:20"),
            "3": run("12:55", "13:00", "13:05"),
            "5": run("16:10", "16:15", "16:20"),
        },
        reported=("start after noon (2): 3, 5",),
    ),
    "American, AM and PM above and below": Book(
        """Train,1,3
,A.M.,P.M.
Alder,11:50,11:50
Birch,11:58,11:58
Cedar,12:06,12:06
,P.M.,A.M.""",
        {"1": run("11:50", "11:58", "12:06"), "3": run("23:50", "23:58", "24:06")},
    ),
    "American, minutes past the hour": Book(
        """Train,Alder,Birch,Cedar
1,11:10 AM,11:15 AM,11:20 AM
then every hour at,:10,:15,:20
7,2:10 PM,2:15 PM,2:20 PM""",
        {
            "1": run("11:10", "11:15", "11:20"),
            "@12:10": run("12:10", "12:15", "12:20"),
            "@13:10": run("13:10", "13:15", "13:20"),
            "7": run("14:10", "14:15", "14:20"),
        },
    ),
    "German, interval and platforms": Book(
        """Zug;;RB;RE;;RB
Nr.;;7001;4001;;7009
Alder;ab;6.05;6.20;alle;7.35
Gleis;;1;2;;1
Birch;ab;x 6.10;|;60 Min.;7.40
Cedar;an;6.16;6.29;bis;7.46
Fahrzeit;;0.11;0.09;;0.11""",
        {
            "7001": run("06:05", "06:10", "06:16"),
            "4001": run("06:20", "", "06:29"),
            "7001@07:05": run("07:05", "07:10", "07:16"),
            "4001@07:20": run("07:20", "", "07:29"),
            "7009": run("07:35", "07:40", "07:46"),
        },
        reported=("Fahrzeit", '"x"'),
    ),
    "German, days across the columns": Book(
        """;Montag bis Freitag;;Samstag;Sonn- und Feiertag
Zug;1;3;5;7
Alder ab;6.05;7.05;8.05;9.05
Birch;6.10;7.10;8.10;9.10
Cedar an;6.16;7.16;8.16;9.16""",
        {"1": run("06:05", "06:10", "06:16"), "3": run("07:05", "07:10", "07:16")},
        ("Montag bis Freitag", "Samstag", "Sonn- und Feiertag"),
    ),
    "German, decimal commas from a spreadsheet": Book(
        """Bahnhof;km;1;3
Alder;0;7,1;7,55
Birch;2,25;7,15;8
Cedar;7,75;7,2;8,05""",
        {"1": run("07:10", "07:15", "07:20"), "3": run("07:55", "08:00", "08:05")},
    ),
    "French, fiche horaire": Book(
        """Ligne 4 : Alder > Cedar;;;;
Jours de circulation;;Lun à Ven;Sauf sam, dim et fêtes;Sam
N° du train;;860001;860003;860005
Alder;Dép.;6h05;7h55 (1);9h05
Birch;Arr.;6h10;8h;9h10
;Dép.;6h11;8h01;9h11
Cedar;Arr.;6h16;8h06;9h16
Durée du trajet;;0h11;0h11;0h11
(1) Ne circule pas le mercredi;;;;""",
        {
            "860001": "Alder /06:05, Birch 06:10/06:11, Cedar 06:16/",
            "860003": "Alder /07:55, Birch 08:00/08:01, Cedar 08:06/",
        },
        ("Mon-Tue, Thu-Fri", "Wed", "Sam"),
        ("Durée du trajet",),
    ),
    "French, repeats under the table": Book(
        """Gare;1
Alder;6h00
Birch;6h05
Cedar;6h10
puis toutes les 20 minutes jusqu'à 6h40""",
        {
            "1": run("06:00", "06:05", "06:10"),
            "1@06:20": run("06:20", "06:25", "06:30"),
            "1@06:40": run("06:40", "06:45", "06:50"),
        },
    ),
    "Swiss, one hour's pattern": Book(
        """Stündlich von 06:00 bis 07:59
;S1;IR
Alder;xx:55;xx:20
Birch;xx:00;|
Cedar;xx:06;xx:29""",
        {
            "IR@06:20": run("06:20", "", "06:29"),
            "S1@06:55": run("06:55", "07:00", "07:06"),
            "IR@07:20": run("07:20", "", "07:29"),
            "S1@07:55": run("07:55", "08:00", "08:06"),
        },
    ),
    "Swiss, numbered days": Book(
        """;;S 1;S 1;IR
;;17101;17103;2105
Verkehrstage;;①-⑤;⑥⑦;
Alder;;5 55;6 55;7 20
Birch;;6 00;7 00;
Cedar;o;6 06;7 06;7 29""",
        {"17101": run("05:55", "06:00", "06:06"), "2105": run("07:20", "", "07:29")},
        ("1-5", "Sat-Sun"),
    ),
    "Japanese, both directions and days": Book(
        """平日　下り
列車番号,,101M,103M
運転日,,,金曜運休
山田,発,605,2355
川口,〃,610,001
港町,着,616,007

平日　上り
列車番号,,102M
港町,発,705
川口,〃,レ
山田,着,714

土曜・休日　下り
列車番号,,501M
山田,発,805
川口,〃,810
港町,着,816""",
        {
            "101M": "山田 /06:05, 川口 /06:10, 港町 06:16/",
            "103M": "山田 /23:55, 川口 /24:01, 港町 24:07/",
            "102M": "港町 /07:05, (川口), 山田 07:14/",
        },
        ("Mon-Thu", "Fri", "土曜・休日"),
    ),
    "Japanese, a branch": Book(
        """列車番号,,1,3,5
種別,,普通,普通,普通
山田,発,605,615,625
川口,着,610,620,630
,発,611,621,631
湖畔,着,||,626,||
中央,発,616,＝,636
港町,着,621,,641""",
        {
            "1": "山田 /06:05, 川口 06:10/06:11, 中央 /06:16, 港町 06:21/",
            "3": "山田 /06:15, 川口 06:20/06:21",
            "5": "山田 /06:25, 川口 06:30/06:31, 中央 /06:36, 港町 06:41/",
        },
        reported=("湖畔",),
    ),
    "Japanese, an interval and lost zeros": Book(
        """列車番号,1,,7,9
山田,2300,この間,2345,5
川口,2305,15分,2350,10
港町,2312,毎,2357,17""",
        {
            "1": "山田 /23:00, 川口 /23:05, 港町 23:12/",
            "1@23:15": "山田 /23:15, 川口 /23:20, 港町 23:27/",
            "1@23:30": "山田 /23:30, 川口 /23:35, 港町 23:42/",
            "7": "山田 /23:45, 川口 /23:50, 港町 23:57/",
            "9": "山田 /24:05, 川口 /24:10, 港町 24:17/",
        },
    ),
    "Chinese, both directions about the stations": Book(
        """K101,T5,车次,自青山起公里,K102
青山,青山,始发站,,白水
--,--,青山,0,12:40
8:00,9:00,,,--
8:25,…,红河,35,12:10
29,9:22,,,12:08
8:58,9:45,白水,80,--
--,--,,,11:40""",
        {
            "K101": "青山 /08:00, 红河 08:25/08:29, 白水 08:58/",
            "T5": "青山 /09:00, (红河) 09:22/09:22, 白水 09:45/",
            "K102": "白水 /11:40, 红河 12:08/12:10, 青山 12:40/",
        },
        reported=("Times without an hour",),
    ),
    "Chinese, a list of calls": Book(
        """车次,站次,站名,到达时间,开车时间,停留,里程,天数
K1,1,青山,始发站,22:00,--,0,1
K1,2,红河,23:58,00:03,5分,135,2
K1,3,白水,13:10,终点站,--,980,2
K2,1,白水,----,08:00,--,0,1
K2,2,红河,19:00,19:05,5分,845,1
K2,3,青山,21:00,----,--,980,1""",
        {
            "K1": "青山 /22:00, 红河 23:58/24:03, 白水 37:10/",
            "K2": "白水 /08:00, 红河 19:00/19:05, 青山 21:00/",
        },
        reported=("停留",),
    ),
    "Indian, trains at a glance": Book(
        """,Train Name,,Coast Mail,Hill Express
,Train Number,,12601,16101
,Class of accommodation,,"2A,3A,SL",CC
,Days of departure,,Daily,"M,W,F"
Km.,,,,
0,ALDER,d,20.15,06.00
130,Birch Jn.,a,22.10,...
,,d,22.15,...
497,CEDAR,a,04.30,12.20
,Days of arrival at destination,,Daily,"M,W,F\"""",
        {
            "12601": "ALDER /20:15, Birch Jn. 22:10/22:15, CEDAR 28:30/",
            "16101": "ALDER /06:00, (Birch Jn.), CEDAR 12:20/",
        },
        ("M,W,F", "Tue, Thu, Sat-Sun"),
        ("Coast Mail",),
    ),
    "Indian, a list of calls": Book(
        """Train No,Train Name,SEQ,Station Code,Station Name,Arrival time,Departure Time,Distance
107,Coast Mail,1,ALD,Alder,00:00:00,10:25:00,0
107,Coast Mail,2,BIR,Birch,11:06:00,11:08:00,32
107,Coast Mail,3,CED,Cedar,11:28:00,00:00:00,49
108,Coast Mail,1,CED,Cedar,00:00:00,20:30:00,0
108,Coast Mail,2,BIR,Birch,20:50:00,20:52:00,17
108,Coast Mail,3,ALD,Alder,21:30:00,00:00:00,49""",
        {
            "107": "Alder /10:25, Birch 11:06/11:08, Cedar 11:28/",
            "108": "Cedar /20:30, Birch 20:50/20:52, Alder 21:30/",
        },
        reported=("Station Code", "00:00:00"),
    ),
    "Indian, suburban with codes across": Book(
        """Sl. No.,Train No.,Type,Alder,Birch,Cedar,Remarks
,km,,0,4.25,9.50,
1,40001,Slow,04:15,04:22,04:30,
2,40003,Fast,04:45,…,04:56,Ladies special
3,40005,Slow,05:15,05:22,05:30,Sundays only""",
        {"40001": run("04:15", "04:22", "04:30"), "40003": run("04:45", "", "04:56")},
        ("Mon-Sat", "Sundays only"),
        ("Ladies special",),
    ),
    "a list of calls with days and the 12-hour clock": Book(
        """train,days,station,arr,dep
1,Mon-Fri,Alder,,12:55 PM
1,Mon-Fri,Birch,1:00,1:01
1,Mon-Fri,Cedar,1:06,
1,Sat,Alder,,9:00 AM
1,Sat,Cedar,9:10,""",
        {"1": "Alder /12:55, Birch 13:00/13:01, Cedar 13:06/"},
        ("Mon-Fri", "Sat"),
    ),
    "side by side, of different lengths and days": Book(
        """Weekdays,,,,Sundays,
Station,1,3,,Station,5
Alder,7:10,7:40,,Alder,9:10
Birch,7:15,7:45,,Cedar,9:20
Cedar,7:20,7:50,,,""",
        {"1": run("07:10", "07:15", "07:20"), "3": run("07:40", "07:45", "07:50")},
        ("Weekdays", "Sundays"),
    ),
    "one table below another, with other columns": Book(
        """km,Station,1
0,Alder,7:10
3,Birch,7:15
8,Cedar,7:20

Station,2,4
CEDAR,8:10,9:10
BIRCH,8:15,9:15
ALDER,8:20,9:20""",
        {
            "1": run("07:10", "07:15", "07:20"),
            "2": back("08:10", "08:15", "08:20"),
            "4": back("09:10", "09:15", "09:20"),
        },
    ),
    "stations on both sides, and words down a column": Book(
        """Station,1,,3,Station
Alder,7:10,Through,7:40,Alder
Birch,7:15,carriage,7:45,Birch
Cedar,7:20,daily,7:50,Cedar""",
        {"1": run("07:10", "07:15", "07:20"), "3": run("07:40", "07:45", "07:50")},
        reported=("Through",),
    ),
    "a junction printed twice": Book(
        """Station,1,3,5
Alder,7:10,7:20,7:30
Birch,7:15,7:25,7:35
Spa,,7:30,
Birch,7:16,,7:36
Cedar,7:20,,7:40""",
        {
            "1": "Alder /07:10, Birch 07:15/07:16, Cedar 07:20/",
            "3": "Alder /07:20, Birch /07:25",
            "5": "Alder /07:30, Birch 07:35/07:36, Cedar 07:40/",
        },
        reported=("Spa",),
    ),
    "running times and fares beside the stations": Book(
        """Station,Running time,Fare,,1,3
Alder,0:00,0.00,0:00,7:10,7:40
Birch,0:05,1.20,0:05,7:15,7:45
Cedar,0:10,2.40,0:10,7:20,7:50""",
        {"1": run("07:10", "07:15", "07:20"), "3": run("07:40", "07:45", "07:50")},
        reported=("Running time", "Fare", "Column 4"),
    ),
    "days beside the numbers": Book(
        "Station,101 (Mon-Fri),501 (Sat),103 SX\n"
        "Alder,7:10,7:10,7:40\nBirch,7:15,7:15,7:45\nCedar,7:20,7:20,7:50",
        {"101": run("07:10", "07:15", "07:20"), "103": run("07:40", "07:45", "07:50")},
        ("Mon-Fri", "Sat", "Sun"),
    ),
    "noon and midnight": Book(
        "Station,1,3\nAlder,11:50 am,11:50 pm\nBirch,12 noon,midnight\nCedar,12:10,12:10",
        {"1": run("11:50", "12:00", "12:10"), "3": run("23:50", "24:00", "24:10")},
    ),
    "figures under the last station": Book(
        "Train,1\nAlder,7:10\nBirch,7:15\nCedar,7:20\nMinutes,10\nSeats,200",
        {"1": run("07:10", "07:15", "07:20")},
        reported=("Minutes", "Seats"),
    ),
    "only minutes below the first station": Book(
        "Train,1,3\nAlder,7:10,7:50\nBirch,15,55\nCedar,20,02",
        {"1": run("07:10", "07:15", "07:20"), "3": run("07:50", "07:55", "08:02")},
    ),
    "only minutes past each hour": Book(
        "Minutes past each hour from 06:00 until 07:10\n\nAlder,05,35\nBirch,10,40\nCedar,15,45",
        {
            "@06:05": run("06:05", "06:10", "06:15"),
            "@06:35": run("06:35", "06:40", "06:45"),
            "@07:05": run("07:05", "07:10", "07:15"),
        },
    ),
    "days that run together": Book(
        "Train,1,3,5,7\nDays,MoWeFr,SaSu,MTWTF,TuTh\nAlder,7:10,8:10,9:10,10:10\nBirch,7:15,8:15,9:15,10:15",
        {"1": "Alder /07:10, Birch 07:15/", "5": "Alder /09:10, Birch 09:15/"},
        ("MoWeFr", "TuTh", "SaSu"),
    ),
    "zones and footnotes that look like arr and dep": Book(
        "Zone,Train,1,3\n,Notes,A,D\nA,Alder,7:10,8:10\nA,Birch,7:15,8:15\nB,Cedar,7:20,8:20",
        {"1": run("07:10", "07:15", "07:20"), "3": run("08:10", "08:15", "08:20")},
        reported=('"Zone", "A", "B"',),
    ),
    "connections and a bus": Book(
        "Train,1,Bus,5\nType,Local,,Rail bus\nAirport (connection),6:30,,8:30\nAlder,7:10,8:10,9:10\n"
        "Birch,7:15,8:25,9:15\nCedar,7:20,8:40,9:20\nHarbour by bus,7:50,,9:50",
        {"1": run("07:10", "07:15", "07:20"), "5": run("09:10", "09:15", "09:20")},
        reported=('"Airport (connection)"', '"Harbour by bus"', '"Bus"'),
    ),
    "ditto marks for days": Book(
        "Train,1,3,5\nDays,Mon-Fri,Sat,〃\nAlder,7:10,8:10,9:10\nBirch,7:15,8:15,9:15",
        {"1": "Alder /07:10, Birch 07:15/"},
        ("Mon-Fri", "Sat"),
    ),
    "a train that goes on in a later column": Book(
        "Train,1,3,1\nAlder,8:00,8:06,\nBirch arr,8:05,8:10,←\nBirch dep,→,8:11,8:13\nCedar,,8:15,8:19",
        {
            "1": "Alder /08:00, Birch 08:05/",
            "3": "Alder /08:06, Birch 08:10/08:11, Cedar 08:15/",
            "1-2": "Birch /08:13, Cedar 08:19/",
        },
        reported=("They may be through trains",),
    ),
    "codes for both stations and trains": Book(
        "Station,T1,T3\nS1,7:10,8:10\nS2,7:15,8:15",
        {"T1": "S1 /07:10, S2 07:15/", "T3": "S1 /08:10, S2 08:15/"},
        reported=("taken to run down the side: S1, S2",),
    ),
    "a train that crosses into another time zone": Book(
        "train,station,dep\n1,A,2025-03-01T08:00:00+01:00\n1,B,2025-03-01T09:35:00+02:00",
        {"1": "A /08:00, B 08:35/"},
        reported=("several offsets from UTC (+01:00, +02:00)",),
    ),
    "Markdown": Book(
        "| Train | 1 |\n|---|---|\n| Alder | 7:10 |\n| Birch | 7:15 |\n| Cedar | 7:20 |",
        {"1": run("07:10", "07:15", "07:20")},
    ),
    "aligned with spaces": Book(
        "Train   1\nAlder   7:10\nBirch   7:15\nCedar   7:20", {"1": run("07:10", "07:15", "07:20")}
    ),
    "a list of calls with captions and a repeat": Book(
        "train,station,dep\nWeekdays\n1,A,8:00\n1,B,8:05\nthen every hour until 9:00\n"
        "Saturdays\n3,A,9:00\n3,B,9:05",
        {"1": "A /08:00, B 08:05/", "1@09:00": "A /09:00, B 09:05/"},
        ("Weekdays", "Saturdays"),
    ),
    "Swiss, a station that is called train": Book(
        "Zug;2105\nAlder;6.05\nZug;6.10\nCedar;6.15",
        {"2105": run("06:05", "06:10", "06:15", stations=("Alder", "Zug", "Cedar"))},
    ),
}
