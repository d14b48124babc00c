<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>diagramapp</name>
    <message>
      <source> dpi</source>
      <translation> dpi</translation>
    </message>
    <message>
      <source> instructions</source>
      <comment>in a file's name</comment>
      <translation> 指令</translation>
    </message>
    <message>
      <source> passenger-minutes</source>
      <translation> 人・分</translation>
    </message>
    <message>
      <source> s</source>
      <translation> 秒</translation>
    </message>
    <message>
      <source> timetable</source>
      <comment>in a file's name</comment>
      <translation> 時刻表</translation>
    </message>
    <message>
      <source>"demand_profile" must have 24 factors, one for each hour from 00:00</source>
      <translation>"demand_profile" には、00:00から1時間ごとに24個の係数が必要です</translation>
    </message>
    <message>
      <source>"seconds" is {value}; a file holds only whole seconds</source>
      <translation>"seconds" が {value} です。ファイルには整数の秒しか保存できません</translation>
    </message>
    <message>
      <source>"version" must be the number {version}</source>
      <translation>"version" は数値の {version} にしてください</translation>
    </message>
    <message>
      <source>"{color}" is not a colour; write it as #RRGGBB</source>
      <translation>「{color}」は色として読めません。#RRGGBB の形で書いてください</translation>
    </message>
    <message>
      <source>"{decision}"</source>
      <translation>「{decision}」</translation>
    </message>
    <message>
      <source>"{decision}" cannot hold together with "{cancellation}". Remove one of them.</source>
      <translation>「{decision}」と「{cancellation}」は両立しません。どちらかを削除してください。</translation>
    </message>
    <message>
      <source>"{key}" is "{value}"; it must be one of: {allowed}</source>
      <translation>「{key}」が「{value}」です。次のいずれかにしてください：{allowed}</translation>
    </message>
    <message>
      <source>"{key}" is {value}; it must be from {low} to {high}</source>
      <translation>「{key}」が {value} です。{low}～{high}にしてください</translation>
    </message>
    <message>
      <source>"{key}" must be from 00:00:00 to {limit}</source>
      <translation>「{key}」は 00:00:00～{limit} にしてください</translation>
    </message>
    <message>
      <source>"{mark}" cannot separate columns; use commas, semicolons or tabs</source>
      <translation>「{mark}」は列の区切りに使えません。コンマ、セミコロン、タブのいずれかを使ってください</translation>
    </message>
    <message>
      <source>"{text}" is neither a time, such as 07:30, nor a mark for a pass</source>
      <translation>「{text}」は、07:30のような時刻でも通過の記号でもありません</translation>
    </message>
    <message>
      <source>"{text}" is not a date; write it as YYYYMMDD</source>
      <translation>「{text}」は日付として読めません。YYYYMMDD の形で書いてください</translation>
    </message>
    <message>
      <source>"{text}" is not a duration. Type seconds, or minutes as 1:30.</source>
      <translation>「{text}」は時分として読めません。秒数か、1:30のように分:秒で入力してください。</translation>
    </message>
    <message>
      <source>"{text}" is not a number</source>
      <translation>「{text}」は数値ではありません</translation>
    </message>
    <message>
      <source>"{text}" is not a number.</source>
      <translation>「{text}」は数値ではありません。</translation>
    </message>
    <message>
      <source>"{text}" is not a stop or a pass</source>
      <translation>「{text}」は停車でも通過でもありません</translation>
    </message>
    <message>
      <source>"{text}" is not a time</source>
      <translation>「{text}」は時刻として読めません</translation>
    </message>
    <message>
      <source>"{text}" is not a time. Type 615 for 06:15, or 61530 for 06:15:30.</source>
      <translation>「{text}」は時刻として読めません。06:15は615、06:15:30は61530と入力します。</translation>
    </message>
    <message>
      <source>"{text}" is not a time; write it as HH:MM:SS</source>
      <translation>「{text}」は時刻として読めません。HH:MM:SS の形で書いてください</translation>
    </message>
    <message>
      <source>"{text}" is not a whole number.</source>
      <translation>「{text}」は整数ではありません。</translation>
    </message>
    <message>
      <source>"{text}" should be "stop" or "pass"</source>
      <translation>「{text}」は「停車」か「通過」にしてください</translation>
    </message>
    <message>
      <source>"{text}" should be {one} or {other}</source>
      <translation>「{text}」は {one} か {other} にしてください</translation>
    </message>
    <message>
      <source>&amp;About diagramapp</source>
      <translation>diagramappについて(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Add</source>
      <translation>追加(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Address of the trip updates</source>
      <translation>運行情報（TripUpdates）のアドレス(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Copy trains</source>
      <translation>列車をコピー(&amp;C)</translation>
    </message>
    <message>
      <source>&amp;Delete</source>
      <translation>削除(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Delete trains</source>
      <translation>列車を削除(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Diagram</source>
      <translation>ダイヤ(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Diagram as PNG, SVG or PDF…</source>
      <translation>ダイヤ図をPNG・SVG・PDFで(&amp;D)…</translation>
    </message>
    <message>
      <source>&amp;Discard</source>
      <translation>破棄(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Distance (km)</source>
      <translation>キロ程［km］(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Disturb</source>
      <translation>運転整理(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Don't save</source>
      <translation>保存しない(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Draw a train</source>
      <translation>スジを引く(&amp;D)</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>編集(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Engine</source>
      <translation>エンジン(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Every</source>
      <translation>間隔(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Export</source>
      <translation>書き出し(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;Extend the trains that start or end next to it</source>
      <translation>隣の駅が始発・終着の列車を延長する(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Find a train, station or time</source>
      <translation>列車・駅・時刻を検索(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;First leaves at</source>
      <translation>初電の発時刻(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;First station</source>
      <translation>起点駅(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Format</source>
      <translation>形式(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Forms</source>
      <translation>折り返し列車(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;From</source>
      <translation>始発駅(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Gestures and shortcuts</source>
      <translation>操作とショートカット(&amp;G)</translation>
    </message>
    <message>
      <source>&amp;Header for the key</source>
      <translation>キーを送るヘッダー(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;Headway</source>
      <translation>時隔(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;Hours a page</source>
      <translation>1ページの時間数(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;Import report…</source>
      <translation>読み込みレポート(&amp;I)…</translation>
    </message>
    <message>
      <source>&amp;Infer turnarounds…</source>
      <translation>折り返しを推定(&amp;I)…</translation>
    </message>
    <message>
      <source>&amp;Instructions as CSV…</source>
      <translation>指令をCSVで(&amp;I)…</translation>
    </message>
    <message>
      <source>&amp;Keep this result…</source>
      <translation>この整理案を保持(&amp;K)…</translation>
    </message>
    <message>
      <source>&amp;Last leaves by</source>
      <translation>終電の発時刻(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Last station</source>
      <translation>終点駅(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Least time between</source>
      <translation>最小の間隔(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Leaves at</source>
      <translation>発時刻(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Load as line width</source>
      <translation>乗車人数を線の太さで表示(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Look in:</source>
      <translation>場所(&amp;L):</translation>
    </message>
    <message>
      <source>&amp;Mark the instructions</source>
      <translation>指令を図に表示(&amp;M)</translation>
    </message>
    <message>
      <source>&amp;Move to a time…</source>
      <translation>時刻を指定して移動(&amp;M)…</translation>
    </message>
    <message>
      <source>&amp;Multiply by</source>
      <translation>倍率(&amp;M)</translation>
    </message>
    <message>
      <source>&amp;Name</source>
      <translation>駅名(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Name of the line</source>
      <translation>路線名(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;New line…</source>
      <translation>路線を新規作成(&amp;N)…</translation>
    </message>
    <message>
      <source>&amp;New train…</source>
      <translation>新しい列車(&amp;N)…</translation>
    </message>
    <message>
      <source>&amp;Next dashed layer</source>
      <translation>破線の表示を切り替え(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Number</source>
      <translation>列車番号(&amp;N)</translation>
    </message>
    <message>
      <source>&amp;Objective</source>
      <translation>評価指標(&amp;O)</translation>
    </message>
    <message>
      <source>&amp;Open…</source>
      <translation>開く(&amp;O)…</translation>
    </message>
    <message>
      <source>&amp;Part</source>
      <translation>範囲(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Paste trains…</source>
      <translation>列車を貼り付け(&amp;P)…</translation>
    </message>
    <message>
      <source>&amp;Plan</source>
      <translation>計画(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Print the diagram…</source>
      <translation>ダイヤ図を印刷(&amp;P)…</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>終了(&amp;Q)</translation>
    </message>
    <message>
      <source>&amp;Redo</source>
      <translation>やり直し(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Remove</source>
      <translation>削除(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Repeat it</source>
      <translation>等間隔で繰り返す(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Repeat…</source>
      <translation>パターン複製(&amp;R)…</translation>
    </message>
    <message>
      <source>&amp;Restore</source>
      <translation>復元(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Result</source>
      <translation>整理案(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Routes</source>
      <translation>系統(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Save</source>
      <translation>保存(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Select</source>
      <translation>選択(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Settings…</source>
      <translation>設定(&amp;S)…</translation>
    </message>
    <message>
      <source>&amp;Size</source>
      <translation>サイズ(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Stations, one on each line</source>
      <translation>駅（1行に1駅）(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Stop, and keep the best so far</source>
      <translation>計算を中止して暫定解を残す(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Timetable as CSV…</source>
      <translation>時刻表をCSVで(&amp;T)…</translation>
    </message>
    <message>
      <source>&amp;Title</source>
      <translation>表題(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Tool</source>
      <translation>ツール(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Train</source>
      <translation>到着列車(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Trains shown</source>
      <translation>表示する列車(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Type</source>
      <translation>種別(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Undo</source>
      <translation>元に戻す(&amp;U)</translation>
    </message>
    <message>
      <source>&amp;Until</source>
      <translation>終了時刻(&amp;U)</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>表示(&amp;V)</translation>
    </message>
    <message>
      <source>&amp;Where a delay hurts, as CSV…</source>
      <translation>遅延の影響をCSVで(&amp;W)…</translation>
    </message>
    <message>
      <source>&amp;Where does a delay hurt most?</source>
      <translation>遅延に弱い箇所を調べる(&amp;W)</translation>
    </message>
    <message>
      <source>(a checkout that is not installed)</source>
      <translation>（未インストールのソース）</translation>
    </message>
    <message>
      <source>(leave out)</source>
      <translation>（除外）</translation>
    </message>
    <message>
      <source>, </source>
      <comment>between names</comment>
      <translation>、</translation>
    </message>
    <message>
      <source>-plan</source>
      <comment>in a file's name</comment>
      <translation>-計画</translation>
    </message>
    <message>
      <source>-result</source>
      <comment>in a file's name</comment>
      <translation>-整理案</translation>
    </message>
    <message>
      <source>1 counts only late arrival (D1), and 0 only waiting (D2)</source>
      <translation>1では到着遅れ（D1）だけを、0では待ち（D2）だけを評価します</translation>
    </message>
    <message>
      <source>1 instruction leaves the delay at {delay} passenger-minutes.</source>
      <translation>指令1件を出しても、旅客の遅延は {delay} 人・分のままです。</translation>
    </message>
    <message>
      <source>1 instruction raises the delay from {delay} to {after} passenger-minutes.</source>
      <translation>指令1件で、旅客の遅延は {delay} 人・分から {after} 人・分に増えます。</translation>
    </message>
    <message>
      <source>1 instruction saves {change} of {delay} passenger-minutes of delay.</source>
      <translation>指令1件で、旅客の遅延 {delay} 人・分のうち {change} 人・分を減らせます。</translation>
    </message>
    <message>
      <source>; </source>
      <comment>between clauses</comment>
      <translation>／</translation>
    </message>
    <message>
      <source>A &amp;handle moves</source>
      <translation>ハンドルで動かす範囲(&amp;H)</translation>
    </message>
    <message>
      <source>A blocked section</source>
      <translation>区間の不通</translation>
    </message>
    <message>
      <source>A cancelled train, and one that ends short</source>
      <translation>運休と途中打ち切り</translation>
    </message>
    <message>
      <source>A closed track</source>
      <translation>番線の使用停止</translation>
    </message>
    <message>
      <source>A delay that turns round</source>
      <translation>折り返しで波及する遅れ</translation>
    </message>
    <message>
      <source>A distance in km may follow a comma, and a * marks a major station, where rapids stop. Columns from a spreadsheet can be pasted.</source>
      <translation>コンマの後にキロ程を書けます。* を付けた駅は、快速が停車する主要駅になります。表計算ソフトの列も貼り付けられます。</translation>
    </message>
    <message>
      <source>A down track at {station} closed, {span}</source>
      <translation>{station} 下り番線1本を使用停止 {span}</translation>
    </message>
    <message>
      <source>A down track; with Shift an up track</source>
      <translation>下りの番線。Shiftで上りの番線</translation>
    </message>
    <message>
      <source>A failed train that others may pass</source>
      <translation>故障列車の追い越し</translation>
    </message>
    <message>
      <source>A fixed time and a kept connection</source>
      <translation>時刻指定と接続の確保</translation>
    </message>
    <message>
      <source>A handle moves</source>
      <translation>動かす範囲</translation>
    </message>
    <message>
      <source>A header needs a name, such as x-api-key, and a value in plain ASCII</source>
      <translation>ヘッダーには x-api-key のような名前と、半角英数記号の値が必要です</translation>
    </message>
    <message>
      <source>A journey is shown once there is a result.</source>
      <translation>整理案ができると、経路を表示します。</translation>
    </message>
    <message>
      <source>A line needs at least two stations.</source>
      <translation>路線には2駅以上が必要です。</translation>
    </message>
    <message>
      <source>A longer delay is passed on to the next train.</source>
      <translation>これを超える遅れは次の列車に波及します。</translation>
    </message>
    <message>
      <source>A matrix without station names must have {size} rows of {size} numbers</source>
      <translation>駅名のないOD表は、{size}行×{size}列の数値にしてください</translation>
    </message>
    <message>
      <source>A minute &amp;earlier</source>
      <translation>1分繰り上げ(&amp;E)</translation>
    </message>
    <message>
      <source>A minute &amp;later</source>
      <translation>1分繰り下げ(&amp;L)</translation>
    </message>
    <message>
      <source>A name cannot be empty.</source>
      <translation>名前は空にできません。</translation>
    </message>
    <message>
      <source>A new name reaches every train, delay and pin.</source>
      <translation>駅名を変えると、すべての列車・遅延・発順指定に反映されます。</translation>
    </message>
    <message>
      <source>A new stop adds its dwell to the later times.</source>
      <translation>停車に変えると、以降の時刻が停車時分だけ繰り下がります。</translation>
    </message>
    <message>
      <source>A new train stops where its type does. Trains that are already planned keep their own stops.</source>
      <translation>新しい列車は、その種別の停車駅に停車します。作成済みの列車の停車駅は変わりません。</translation>
    </message>
    <message>
      <source>A pinned order</source>
      <translation>発順の指定</translation>
    </message>
    <message>
      <source>A result proven to be this close to the best counts as optimal.</source>
      <translation>最適値との差がこの範囲内と証明できれば、最適とみなします。</translation>
    </message>
    <message>
      <source>A scenario's name must end in .json. File &gt; Export writes the other formats.</source>
      <translation>シナリオのファイル名は .json で終わる必要があります。ほかの形式は［ファイル］&gt;［書き出し］で作成できます。</translation>
    </message>
    <message>
      <source>A second delay, after the first is dealt with</source>
      <translation>整理したあとの次の遅れ</translation>
    </message>
    <message>
      <source>A section of single track cannot also have fast and slow tracks</source>
      <translation>単線の区間には急行線と緩行線を設けられません</translation>
    </message>
    <message>
      <source>A snap step earlier</source>
      <translation>1刻み繰り上げ</translation>
    </message>
    <message>
      <source>A snap step later</source>
      <translation>1刻み繰り下げ</translation>
    </message>
    <message>
      <source>A speed restriction</source>
      <translation>徐行</translation>
    </message>
    <message>
      <source>A stretch needs two different ends, but both are {name}</source>
      <translation>区間の両端には別々の駅が必要ですが、どちらも{name}です</translation>
    </message>
    <message>
      <source>A time, such as 8:40 or 840. After midnight, go on with 24:10.</source>
      <translation>8:40や840のように入力します。0時以降は24:10のように続けます。</translation>
    </message>
    <message>
      <source>A train cannot run backward in time.</source>
      <translation>時刻をさかのぼるスジは引けません。</translation>
    </message>
    <message>
      <source>A train forms at most one other, and is formed by at most one</source>
      <translation>折り返しの相手は、到着側・発車側とも1本までです</translation>
    </message>
    <message>
      <source>A train may overtake only those of a lower rank.</source>
      <translation>列車が追い越せるのは、等級の低い列車だけです。</translation>
    </message>
    <message>
      <source>A train needs at least two calls</source>
      <translation>列車には2駅以上の着発が必要です</translation>
    </message>
    <message>
      <source>A train needs at least two stations.</source>
      <translation>列車には2駅以上が必要です。</translation>
    </message>
    <message>
      <source>A train runs in one direction. Draw its way back as another train.</source>
      <translation>1本の列車は一方向にだけ走ります。折り返しは別の列車として引いてください。</translation>
    </message>
    <message>
      <source>A train that enters a section during the span needs longer to run it.</source>
      <translation>この時間帯に区間へ進入する列車は、運転時分が延びます。</translation>
    </message>
    <message>
      <source>A train that forms another holds its track, and passes its delay on.</source>
      <translation>折り返す列車は番線をふさぎ、遅れを次の列車に引き継ぎます。</translation>
    </message>
    <message>
      <source>A train-graph editor that reschedules a delayed railway for its passengers.</source>
      <translation>乱れたダイヤを旅客の立場で運転整理する、ダイヤ図エディターです。</translation>
    </message>
    <message>
      <source>A typed time moves all the train's later times by as much.</source>
      <translation>時刻を入力すると、その列車の以降の時刻も同じだけ繰り上げ・繰り下げます。</translation>
    </message>
    <message>
      <source>A3, landscape</source>
      <translation>A3 横</translation>
    </message>
    <message>
      <source>A4, landscape</source>
      <translation>A4 横</translation>
    </message>
    <message>
      <source>AM or PM</source>
      <translation>午前・午後</translation>
    </message>
    <message>
      <source>API &amp;key</source>
      <translation>APIキー(&amp;K)</translation>
    </message>
    <message>
      <source>About diagramapp</source>
      <translation>diagramappについて</translation>
    </message>
    <message>
      <source>Accept as the minimum</source>
      <translation>この時分を最小値にする</translation>
    </message>
    <message>
      <source>Accept result…</source>
      <translation>整理案を確定…</translation>
    </message>
    <message>
      <source>Accept the result</source>
      <translation>整理案の確定</translation>
    </message>
    <message>
      <source>Accept the result and ad&amp;vance the time…</source>
      <translation>整理案を確定して時刻を進める(&amp;V)…</translation>
    </message>
    <message>
      <source>Accept the result and advance to {time}</source>
      <translation>整理案を確定して{time}へ進める</translation>
    </message>
    <message>
      <source>Accept the result up to {time}</source>
      <translation>整理案を{time}まで確定</translation>
    </message>
    <message>
      <source>Add</source>
      <translation>追加</translation>
    </message>
    <message>
      <source>Add a train</source>
      <translation>列車を追加</translation>
    </message>
    <message>
      <source>Add a type</source>
      <translation>種別を追加</translation>
    </message>
    <message>
      <source>Add at the end…</source>
      <translation>末尾に追加…</translation>
    </message>
    <message>
      <source>Add station {station}</source>
      <translation>駅「{station}」を追加</translation>
    </message>
    <message>
      <source>Add {train}</source>
      <translation>{train}列車を追加</translation>
    </message>
    <message>
      <source>Added up the demand, whatever is under {columns}.</source>
      <translation>{columns}の値を区別せずに、需要を合計しました。</translation>
    </message>
    <message>
      <source>Advice</source>
      <translation>運転整理の提案</translation>
    </message>
    <message>
      <source>After K. Chigusa, T. Koseki and K. Sato, "A Passenger-Oriented Mathematical Programming Approach for an Optimization of Train Rescheduling".</source>
      <translation>K. Chigusa, T. Koseki, K. Sato の論文 "A Passenger-Oriented Mathematical Programming Approach for an Optimization of Train Rescheduling" に基づいています。</translation>
    </message>
    <message>
      <source>After {station}</source>
      <translation>{station}から先</translation>
    </message>
    <message>
      <source>All that pay</source>
      <translation>効果のある全件</translation>
    </message>
    <message>
      <source>All trains</source>
      <translation>全列車</translation>
    </message>
    <message>
      <source>Alpha</source>
      <translation>α</translation>
    </message>
    <message>
      <source>Alpha 0 is off the scale, with D1 {d1} and {lost} lost.</source>
      <translation>α=0は範囲外です（D1 {d1}、損失時間 {lost}）。</translation>
    </message>
    <message>
      <source>Alpha is swept once there is a result.</source>
      <translation>整理案ができると、αを変えながら計算します。</translation>
    </message>
    <message>
      <source>Alpha {alpha}</source>
      <translation>α={alpha}</translation>
    </message>
    <message>
      <source>Alpha × D1 + (1 − alpha) × D2, in passenger-minutes</source>
      <translation>α × D1 + (1 − α) × D2（人・分）</translation>
    </message>
    <message>
      <source>Alpha: even gaps ↔ on time</source>
      <translation>α：等間隔 ↔ 定時性</translation>
    </message>
    <message>
      <source>An .oud file has no tracks, workings or other OuDiaSecond settings; .oud2 keeps them.</source>
      <translation>.oud ファイルには、番線や運用などOuDiaSecondの設定は保存されません。.oud2 なら保存されます。</translation>
    </message>
    <message>
      <source>An .oud file holds only Shift JIS text, and cannot hold these characters: {letters}</source>
      <translation>.oud ファイルはシフトJISのため、次の文字を保存できません：{letters}</translation>
    </message>
    <message>
      <source>An accepted result is being run</source>
      <translation>採用した整理案で運転中</translation>
    </message>
    <message>
      <source>An estimate, until you enter your own value.</source>
      <translation>値を入力するまでは推定値です。</translation>
    </message>
    <message>
      <source>An instruction must save this much. Automatic is 0.5% of the delay, and at least 5.</source>
      <translation>これ以上の効果がある指令だけを出します。自動では遅延の0.5%（最低5）です。</translation>
    </message>
    <message>
      <source>An invented line on which opposing trains can cross only at the stations with a loop.</source>
      <translation>架空の路線です。対向列車は行き違い設備のある駅でしか行き違えません。</translation>
    </message>
    <message>
      <source>An invented two-way line with locals, rapids and expresses. Zoom in, and drag a train.</source>
      <translation>普通・快速・急行が上下に走る架空の路線です。拡大して、列車をドラッグしてみてください。</translation>
    </message>
    <message>
      <source>An up track at {station} closed, {span}</source>
      <translation>{station} 上り番線1本を使用停止 {span}</translation>
    </message>
    <message>
      <source>Another size</source>
      <translation>その他のサイズ</translation>
    </message>
    <message>
      <source>Another train is on this track at the same time.</source>
      <translation>同じ時刻に、ほかの列車がこの番線にいます。</translation>
    </message>
    <message>
      <source>Any other delay</source>
      <translation>任意の遅延時分</translation>
    </message>
    <message>
      <source>Arrival</source>
      <translation>着</translation>
    </message>
    <message>
      <source>Arrival
headway
(s)</source>
      <translation>到着
時隔
（秒）</translation>
    </message>
    <message>
      <source>Arrival headway</source>
      <translation>到着時隔</translation>
    </message>
    <message>
      <source>Arrivals</source>
      <translation>着時刻</translation>
    </message>
    <message>
      <source>Arrives {arrival}, leaves {departure}.</source>
      <translation>{arrival}着、{departure}発。</translation>
    </message>
    <message>
      <source>Arriving train</source>
      <translation>到着列車</translation>
    </message>
    <message>
      <source>As the system</source>
      <translation>システムに合わせる</translation>
    </message>
    <message>
      <source>Ask for only the best few instructions</source>
      <translation>効果の大きい数件の指令だけで整理案を作る</translation>
    </message>
    <message>
      <source>Assumed fast and slow tracks where trains overtake on the move: {stretches}.</source>
      <translation>走行中の追い越しがある区間を複々線とみなしました：{stretches}。</translation>
    </message>
    <message>
      <source>Assumed one track a direction where the file names none, since the plan needs no more.</source>
      <translation>ファイルに番線がない駅は、計画上それで足りるため、片方向1本としました。</translation>
    </message>
    <message>
      <source>At</source>
      <translation>時刻</translation>
    </message>
    <message>
      <source>At a station, click the train that must wait, then the one that brings its passengers.</source>
      <translation>駅で、待たせる列車、乗り換え元の列車の順にクリックします。</translation>
    </message>
    <message>
      <source>At a station, click the train that must wait, then the one that leaves first or that it must cross.</source>
      <translation>駅で、待たせる列車をクリックし、次に先発させる列車か行き違う列車をクリックします。</translation>
    </message>
    <message>
      <source>At {station}</source>
      <translation>{station}での指令</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>自動</translation>
    </message>
    <message>
      <source>Averaged the demand over the {count} values of {columns}.</source>
      <translation>{columns}の{count}通りの値について、需要を平均しました。</translation>
    </message>
    <message>
      <source>Back to the worst places</source>
      <translation>弱い箇所の一覧に戻る</translation>
    </message>
    <message>
      <source>Before</source>
      <translation>整理前</translation>
    </message>
    <message>
      <source>Before the latest edit {before}, now {after}: {share} better.</source>
      <translation>直前の編集で {before} から {after} へ、{share} 改善しました。</translation>
    </message>
    <message>
      <source>Before the latest edit {before}, now {after}: {share} worse.</source>
      <translation>直前の編集で {before} から {after} へ、{share} 悪化しました。</translation>
    </message>
    <message>
      <source>Best found</source>
      <translation>整理案（暫定）</translation>
    </message>
    <message>
      <source>Between &amp;graph and timetable</source>
      <translation>ダイヤ図と時刻表を切り替え(&amp;G)</translation>
    </message>
    <message>
      <source>Block</source>
      <translation>不通</translation>
    </message>
    <message>
      <source>Block or Slow, then drag a box</source>
      <translation>［不通］か［徐行］で範囲をドラッグ</translation>
    </message>
    <message>
      <source>Blockage from {one} to {other}</source>
      <translation>{one}～{other}の不通</translation>
    </message>
    <message>
      <source>Blocked section</source>
      <translation>区間不通</translation>
    </message>
    <message>
      <source>Blocked {span}</source>
      <translation>不通 {span}</translation>
    </message>
    <message>
      <source>Both directions</source>
      <translation>上下とも</translation>
    </message>
    <message>
      <source>Both directions now share the tracks at: {stations}.</source>
      <translation>次の駅の番線を上下共用にしました：{stations}。</translation>
    </message>
    <message>
      <source>Both directions share one track from here to the next station.</source>
      <translation>次の駅まで、上下の列車が1本の線路を共用します。</translation>
    </message>
    <message>
      <source>Both directions; with Shift only the one that you drag in</source>
      <translation>上下とも。Shiftでドラッグした方向のみ</translation>
    </message>
    <message>
      <source>Bridge End</source>
      <translation>橋詰</translation>
    </message>
    <message>
      <source>CSV (*.csv)</source>
      <translation>CSV (*.csv)</translation>
    </message>
    <message>
      <source>Call off a drag or a tool, or clear the selection</source>
      <translation>ドラッグやツールの中止、または選択の解除</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>キャンセル</translation>
    </message>
    <message>
      <source>Cancel {train}</source>
      <translation>{train}列車を運休</translation>
    </message>
    <message>
      <source>Cancellation</source>
      <translation>運休</translation>
    </message>
    <message>
      <source>Cancellation of {train}</source>
      <translation>{train}列車の運休</translation>
    </message>
    <message>
      <source>Cancelled</source>
      <translation>運休</translation>
    </message>
    <message>
      <source>Cannot fetch it: {cause}</source>
      <translation>取得できません: {cause}</translation>
    </message>
    <message>
      <source>Cannot read it: {cause}</source>
      <translation>読み込めません：{cause}</translation>
    </message>
    <message>
      <source>Cannot solve</source>
      <translation>計算不可</translation>
    </message>
    <message>
      <source>Cause: {cause}</source>
      <translation>原因：{cause}</translation>
    </message>
    <message>
      <source>Cell {cell} has a formula, but the workbook does not hold its value. Open the workbook in a spreadsheet program, and save it again</source>
      <translation>セル{cell}には数式がありますが、計算結果が保存されていません。表計算ソフトで開いて、保存し直してください</translation>
    </message>
    <message>
      <source>Central</source>
      <translation>中央</translation>
    </message>
    <message>
      <source>Change of order</source>
      <translation>順序変更</translation>
    </message>
    <message>
      <source>Change station {station}</source>
      <translation>駅「{station}」を変更</translation>
    </message>
    <message>
      <source>Change the demand</source>
      <translation>需要を変更</translation>
    </message>
    <message>
      <source>Change the objective</source>
      <translation>評価指標を変更</translation>
    </message>
    <message>
      <source>Change the plan</source>
      <translation>計画を変更する</translation>
    </message>
    <message>
      <source>Change the settings</source>
      <translation>設定を変更</translation>
    </message>
    <message>
      <source>Change the stops of {type}</source>
      <translation>{type}の停車駅を変更</translation>
    </message>
    <message>
      <source>Change the time-of-day profile</source>
      <translation>時間帯別の係数を変更</translation>
    </message>
    <message>
      <source>Change the turnaround of {train}</source>
      <translation>{train}列車の折り返しを変更</translation>
    </message>
    <message>
      <source>Change type {type}</source>
      <translation>種別「{type}」を変更</translation>
    </message>
    <message>
      <source>Change when it starts or ends, or move all of it</source>
      <translation>開始・終了時刻の変更、または全体の移動</translation>
    </message>
    <message>
      <source>Change {train}</source>
      <translation>{train}列車を変更</translation>
    </message>
    <message>
      <source>Change {train} at {station}</source>
      <translation>{train}列車の{station}の時刻を変更</translation>
    </message>
    <message>
      <source>Changed trains only</source>
      <translation>変更のある列車のみ</translation>
    </message>
    <message>
      <source>Changes of order</source>
      <translation>順序変更</translation>
    </message>
    <message>
      <source>Changes the plan: {what}</source>
      <translation>計画を変更：{what}</translation>
    </message>
    <message>
      <source>Checking…</source>
      <translation>確認中…</translation>
    </message>
    <message>
      <source>Choose a station</source>
      <translation>駅を選んでください</translation>
    </message>
    <message>
      <source>Choose how much has already happened</source>
      <translation>どこまでを実績とするかを指定</translation>
    </message>
    <message>
      <source>Choose two different stations.</source>
      <translation>異なる2駅を選んでください。</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>消去</translation>
    </message>
    <message>
      <source>Click a cell to see that journey on the graph.</source>
      <translation>セルをクリックすると、その区間の経路をダイヤ図に表示します。</translation>
    </message>
    <message>
      <source>Click a place to see the recovery.</source>
      <translation>箇所をクリックすると整理案を表示します。</translation>
    </message>
    <message>
      <source>Click a point to use its alpha.</source>
      <translation>点をクリックすると、そのαを使います。</translation>
    </message>
    <message>
      <source>Click a station's name</source>
      <translation>駅名をクリック</translation>
    </message>
    <message>
      <source>Click a train</source>
      <translation>列車をクリック</translation>
    </message>
    <message>
      <source>Click an arrival or a departure to fix it where it is, or drag it to the time it must keep.</source>
      <translation>着または発をクリックすると、その時刻に固定します。指定したい時刻までドラッグすることもできます。</translation>
    </message>
    <message>
      <source>Click the two ends of a line. Scroll to zoom.</source>
      <translation>路線の両端の駅をクリックしてください。スクロールで拡大できます。</translation>
    </message>
    <message>
      <source>Click where the train starts, then points on its way. The line's end, a double-click or Enter ends it; Backspace takes a point back; Esc gives up.</source>
      <translation>始発の位置、途中の点の順にクリックします。路線の終端、ダブルクリック、Enterで確定、Backspaceで1点戻り、Escで中止します。</translation>
    </message>
    <message>
      <source>Close track</source>
      <translation>番線停止</translation>
    </message>
    <message>
      <source>Close track, then drag along a station</source>
      <translation>［番線停止］で駅の線に沿ってドラッグ</translation>
    </message>
    <message>
      <source>Closed track</source>
      <translation>番線使用停止</translation>
    </message>
    <message>
      <source>Closed track at {station}</source>
      <translation>{station}の番線使用停止</translation>
    </message>
    <message>
      <source>Codes and names</source>
      <translation>駅コードと駅名</translation>
    </message>
    <message>
      <source>Colour</source>
      <translation>色</translation>
    </message>
    <message>
      <source>Column {column}</source>
      <translation>{column}列</translation>
    </message>
    <message>
      <source>Compact</source>
      <translation>簡略表示</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>比較</translation>
    </message>
    <message>
      <source>Compiling the solver. Only the first launch has to.</source>
      <translation>ソルバーをコンパイル中です（初回の起動時のみ）。</translation>
    </message>
    <message>
      <source>Conflict</source>
      <translation>支障</translation>
    </message>
    <message>
      <source>Conflict: {message}.</source>
      <translation>支障：{message}。</translation>
    </message>
    <message>
      <source>Conflicts in the plan</source>
      <translation>計画上の支障</translation>
    </message>
    <message>
      <source>Conflicts: {count}. Warnings: {warnings}. Click one to see it.</source>
      <translation>支障{count}件、注意{warnings}件。クリックでその箇所を表示します。</translation>
    </message>
    <message>
      <source>Connect</source>
      <translation>接続</translation>
    </message>
    <message>
      <source>Connection</source>
      <translation>接続</translation>
    </message>
    <message>
      <source>Connection at {station}</source>
      <translation>{station}での接続</translation>
    </message>
    <message>
      <source>Copied {trains}.</source>
      <translation>列車をコピーしました（{trains}）。</translation>
    </message>
    <message>
      <source>Copy the dia&amp;gram</source>
      <translation>ダイヤ図をコピー(&amp;G)</translation>
    </message>
    <message>
      <source>Create</source>
      <translation>作成</translation>
    </message>
    <message>
      <source>Crossing
margin
(s)</source>
      <translation>行き違い
時隔
（秒）</translation>
    </message>
    <message>
      <source>Crossing loop</source>
      <translation>交換可能駅</translation>
    </message>
    <message>
      <source>Ctrl+arrow keys</source>
      <translation>Ctrl+矢印キー</translation>
    </message>
    <message>
      <source>Ctrl+drag one train onto another</source>
      <translation>列車を別の列車へCtrl+ドラッグ</translation>
    </message>
    <message>
      <source>Ctrl+wheel</source>
      <translation>Ctrl+ホイール</translation>
    </message>
    <message>
      <source>Cu&amp;t trains</source>
      <translation>列車を切り取り(&amp;T)</translation>
    </message>
    <message>
      <source>D in passenger-minutes: doing nothing → result</source>
      <translation>D（人・分）：整理なし → 整理案</translation>
    </message>
    <message>
      <source>D is {cost} passenger-minutes, against {no_action} for doing nothing.</source>
      <translation>D は {cost} 人・分です（整理なしでは {no_action}）。</translation>
    </message>
    <message>
      <source>D&amp;ate</source>
      <translation>日付(&amp;A)</translation>
    </message>
    <message>
      <source>D, which is being minimised, is {d}.</source>
      <translation>最小化の対象である D は {d} です。</translation>
    </message>
    <message>
      <source>D1, late arrival</source>
      <translation>D1（到着遅れ）</translation>
    </message>
    <message>
      <source>D2, waiting</source>
      <translation>D2（待ち）</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>ダーク</translation>
    </message>
    <message>
      <source>Dark lines on white, as in print.</source>
      <translation>印刷物と同じ、白地に濃い線です。</translation>
    </message>
    <message>
      <source>Day of the journey</source>
      <translation>何日目</translation>
    </message>
    <message>
      <source>Days of running</source>
      <translation>運転日</translation>
    </message>
    <message>
      <source>Decide automatically</source>
      <translation>自動で判断</translation>
    </message>
    <message>
      <source>Delay</source>
      <translation>遅延</translation>
    </message>
    <message>
      <source>Delay a train or block a section, and the advice appears here.</source>
      <translation>列車の遅延や区間の不通を加えると、ここに提案が表示されます。</translation>
    </message>
    <message>
      <source>Delay in passenger-minutes</source>
      <translation>旅客の遅延（人・分）</translation>
    </message>
    <message>
      <source>Delay it by that much more</source>
      <translation>その時分だけさらに遅延させる</translation>
    </message>
    <message>
      <source>Delay it by {time}</source>
      <translation>{time}遅らせる</translation>
    </message>
    <message>
      <source>Delay it; drag it back to remove the delay</source>
      <translation>遅延させる。元の位置へ戻すと遅延を削除</translation>
    </message>
    <message>
      <source>Delay of {train} at {station}</source>
      <translation>{train}列車の{station}での遅延</translation>
    </message>
    <message>
      <source>Delay the train instead, or press F4 to edit the plan.</source>
      <translation>列車を遅らせるか、F4 で計画を編集してください。</translation>
    </message>
    <message>
      <source>Delayed train</source>
      <translation>遅延の起因列車</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>削除</translation>
    </message>
    <message>
      <source>Delete station {station}</source>
      <translation>駅「{station}」を削除</translation>
    </message>
    <message>
      <source>Delete the station</source>
      <translation>駅を削除</translation>
    </message>
    <message>
      <source>Delete the station {station}, with its calls and its demand?</source>
      <translation>駅「{station}」を、その着発時刻や需要とともに削除しますか？</translation>
    </message>
    <message>
      <source>Delete the type</source>
      <translation>種別を削除</translation>
    </message>
    <message>
      <source>Delete the type {type}?</source>
      <translation>種別「{type}」を削除しますか？</translation>
    </message>
    <message>
      <source>Delete train</source>
      <translation>列車を削除</translation>
    </message>
    <message>
      <source>Delete turnarounds</source>
      <translation>折り返しを削除</translation>
    </message>
    <message>
      <source>Delete type {type}</source>
      <translation>種別「{type}」を削除</translation>
    </message>
    <message>
      <source>Delete {trains}</source>
      <translation>列車を削除（{trains}）</translation>
    </message>
    <message>
      <source>Delete {trains} from the plan?</source>
      <translation>列車（{trains}）を計画から削除しますか？</translation>
    </message>
    <message>
      <source>Demand</source>
      <translation>需要</translation>
    </message>
    <message>
      <source>Demand is the same all day, so trains after long gaps count as the fullest.</source>
      <translation>需要は終日一定とするため、運転間隔の長い列車ほど乗客が多くなります。</translation>
    </message>
    <message>
      <source>Demand must be a number, 0 or more.</source>
      <translation>需要は0以上の数値にしてください。</translation>
    </message>
    <message>
      <source>Departure</source>
      <translation>発</translation>
    </message>
    <message>
      <source>Departure
headway
(s)</source>
      <translation>出発
時隔
（秒）</translation>
    </message>
    <message>
      <source>Departure headway</source>
      <translation>出発時隔</translation>
    </message>
    <message>
      <source>Departures</source>
      <translation>発時刻</translation>
    </message>
    <message>
      <source>Departures tried</source>
      <translation>試算済みの発車</translation>
    </message>
    <message>
      <source>Direction</source>
      <translation>方向</translation>
    </message>
    <message>
      <source>Distance
(km)</source>
      <translation>キロ程
（km）</translation>
    </message>
    <message>
      <source>Disturb the day</source>
      <translation>運転整理</translation>
    </message>
    <message>
      <source>Disturbances</source>
      <translation>乱れ・手配</translation>
    </message>
    <message>
      <source>Disturbing the day</source>
      <translation>運転整理</translation>
    </message>
    <message>
      <source>Doing nothing</source>
      <translation>整理なし</translation>
    </message>
    <message>
      <source>Doing nothing (no result)</source>
      <translation>整理なし（整理案はありません）</translation>
    </message>
    <message>
      <source>Done: {step}</source>
      <translation>実行しました：{step}</translation>
    </message>
    <message>
      <source>Double</source>
      <translation>複線</translation>
    </message>
    <message>
      <source>Double-click a tag</source>
      <translation>ラベルをダブルクリック</translation>
    </message>
    <message>
      <source>Double-click a train</source>
      <translation>列車をダブルクリック</translation>
    </message>
    <message>
      <source>Double-click to choose, or type a name or #RRGGBB.</source>
      <translation>ダブルクリックで選ぶか、色名または #RRGGBB を入力します。</translation>
    </message>
    <message>
      <source>Down</source>
      <translation>下り</translation>
    </message>
    <message>
      <source>Down only</source>
      <translation>下りのみ</translation>
    </message>
    <message>
      <source>Down trains only</source>
      <translation>下り列車のみ</translation>
    </message>
    <message>
      <source>Down, to {station}</source>
      <translation>下り（{station}方面）</translation>
    </message>
    <message>
      <source>Drag +1, +5 or +10 onto a train</source>
      <translation>+1、+5、+10を列車へドラッグ</translation>
    </message>
    <message>
      <source>Drag a box over the blocked stations and time. With Shift, only the direction that you drag in.</source>
      <translation>不通にする区間と時間帯をドラッグで囲みます。Shiftを押すと、ドラッグした方向だけが不通になります。</translation>
    </message>
    <message>
      <source>Drag a box over the slow sections and time. Double-click it afterwards to set the time lost.</source>
      <translation>徐行する区間と時間帯をドラッグで囲みます。増延時分は、あとでダブルクリックして設定します。</translation>
    </message>
    <message>
      <source>Drag a handle</source>
      <translation>ハンドルをドラッグ</translation>
    </message>
    <message>
      <source>Drag a train</source>
      <translation>列車をドラッグ</translation>
    </message>
    <message>
      <source>Drag a train's arrival or departure to the right to delay it. Ctrl+wheel zooms, and F1 helps.</source>
      <translation>列車の着または発を右へドラッグすると遅延します。Ctrl+ホイールで拡大・縮小、F1でヘルプ。</translation>
    </message>
    <message>
      <source>Drag along a station for as long as one of its down tracks is closed. With Shift, an up track.</source>
      <translation>下りの番線を使用停止にする時間帯を、駅の線に沿ってドラッグします。Shiftを押すと上りの番線です。</translation>
    </message>
    <message>
      <source>Drag an arrival or a departure</source>
      <translation>着または発をドラッグ</translation>
    </message>
    <message>
      <source>Drag empty space, or the arrow keys</source>
      <translation>余白をドラッグ、または矢印キー</translation>
    </message>
    <message>
      <source>Drag onto a train, or click to delay the selected time</source>
      <translation>列車の上へドラッグします。クリックすると、選択中の時刻を遅らせます</translation>
    </message>
    <message>
      <source>Drag the delay onto a train, or select a train first.</source>
      <translation>遅延を列車の上へドラッグするか、先に列車を選択してください。</translation>
    </message>
    <message>
      <source>Drag the edge of a box, or its tag</source>
      <translation>枠の端、またはラベルをドラッグ</translation>
    </message>
    <message>
      <source>Drag the line of now</source>
      <translation>現在時刻の線をドラッグ</translation>
    </message>
    <message>
      <source>Draw a train, then click its points</source>
      <translation>［スジを引く］で点を順にクリック</translation>
    </message>
    <message>
      <source>Draw the plan as the dashed lines, in place of doing nothing</source>
      <translation>整理なしの代わりに、計画を破線で表示する</translation>
    </message>
    <message>
      <source>Draw {train}</source>
      <translation>{train}列車のスジを引く</translation>
    </message>
    <message>
      <source>Drawn bold on the graph.</source>
      <translation>ダイヤ図に太線で描きます。</translation>
    </message>
    <message>
      <source>Drop {delay} on a train</source>
      <translation>{delay} を列車にドロップ</translation>
    </message>
    <message>
      <source>Dwell</source>
      <translation>停車時分</translation>
    </message>
    <message>
      <source>E&amp;dit…</source>
      <translation>編集(&amp;D)…</translation>
    </message>
    <message>
      <source>E&amp;xamples</source>
      <translation>サンプル(&amp;X)</translation>
    </message>
    <message>
      <source>Each direction now has its own tracks at: {stations}.</source>
      <translation>次の駅の番線を上下別にしました：{stations}。</translation>
    </message>
    <message>
      <source>Each point is the least D for its alpha; a hollow one is not proven.</source>
      <translation>各点はそのαでDが最小の案です。白抜きの点は最適性が未証明です。</translation>
    </message>
    <message>
      <source>Edit that disturbance</source>
      <translation>その乱れ・手配を編集</translation>
    </message>
    <message>
      <source>Edit the plan</source>
      <translation>計画の編集</translation>
    </message>
    <message>
      <source>Editing the plan</source>
      <translation>計画の編集</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>編集…</translation>
    </message>
    <message>
      <source>Effect</source>
      <translation>効果</translation>
    </message>
    <message>
      <source>Empty stock carries nobody.</source>
      <translation>回送列車には旅客が乗りません。</translation>
    </message>
    <message>
      <source>End the search and keep the best timetable so far</source>
      <translation>探索を打ち切り、それまでで最良のダイヤを残します</translation>
    </message>
    <message>
      <source>End the test, and colour the trains by type again</source>
      <translation>試算を終了し、種別ごとの色に戻します</translation>
    </message>
    <message>
      <source>End the train here</source>
      <translation>当駅止まり</translation>
    </message>
    <message>
      <source>End {train} at {station}</source>
      <translation>{train}列車を{station}で打ち切り</translation>
    </message>
    <message>
      <source>Ends at</source>
      <translation>終了時刻</translation>
    </message>
    <message>
      <source>Engine</source>
      <translation>エンジン</translation>
    </message>
    <message>
      <source>Entry {number} of "{key}" needs a name of 1 to {limit} printable characters</source>
      <translation>「{key}」の{number}件目には、表示できる文字で1～{limit}文字の名前が必要です</translation>
    </message>
    <message>
      <source>Entry {number}: {cause}</source>
      <translation>{number} 番目：{cause}</translation>
    </message>
    <message>
      <source>Esc</source>
      <translation>Esc</translation>
    </message>
    <message>
      <source>Estimated crossing loops, with their tracks, at: {stations}. A loop that no train uses is not seen.</source>
      <translation>行き違い設備とその番線数を推定しました：{stations}。どの列車も使わない行き違い設備は検出できません。</translation>
    </message>
    <message>
      <source>Estimated demand</source>
      <translation>需要は推定</translation>
    </message>
    <message>
      <source>Estimated demand and turnarounds</source>
      <translation>需要と折り返しは推定</translation>
    </message>
    <message>
      <source>Estimated how many trains of one direction each section holds: at most {count}.</source>
      <translation>各駅間に入れる同方向の列車数（閉そく数）を推定しました：最大{count}本。</translation>
    </message>
    <message>
      <source>Estimated more than one track a direction at: {stations}.</source>
      <translation>片方向に番線が2本以上あると推定した駅：{stations}。</translation>
    </message>
    <message>
      <source>Estimated past</source>
      <translation>推定した過去</translation>
    </message>
    <message>
      <source>Estimated single track, since opposing trains meet only at stations: {stretches}.</source>
      <translation>対向列車が駅でしか行き違わないため、単線と推定しました：{stretches}。</translation>
    </message>
    <message>
      <source>Estimated the distances from the running times.</source>
      <translation>キロ程を運転時分から推定しました。</translation>
    </message>
    <message>
      <source>Estimated the distances from the stations' coordinates.</source>
      <translation>キロ程を駅の座標から推定しました。</translation>
    </message>
    <message>
      <source>Estimated the minimum runs and dwells, headways and track clearances.</source>
      <translation>最小運転時分、最小停車時分、到着・出発時隔、発着時隔を推定しました。</translation>
    </message>
    <message>
      <source>Estimated the ranks, slowest first: {ranks}.</source>
      <translation>等級を推定しました（遅い順）：{ranks}。</translation>
    </message>
    <message>
      <source>Estimated time</source>
      <translation>推定時刻</translation>
    </message>
    <message>
      <source>Estimated turnarounds</source>
      <translation>折り返しは推定</translation>
    </message>
    <message>
      <source>Estimated {count} of the {total} arrival and departure times.</source>
      <translation>着発時刻{total}件のうち{count}件を推定しました。</translation>
    </message>
    <message>
      <source>Event</source>
      <translation>着発</translation>
    </message>
    <message>
      <source>Every drag moves in steps of this size.</source>
      <translation>ドラッグはこの刻みで動きます。</translation>
    </message>
    <message>
      <source>Every headway is the station's full one, and D always prefers even gaps.</source>
      <translation>時隔は常に駅の規定値とし、Dは常に等間隔を良しとします。</translation>
    </message>
    <message>
      <source>Everything else runs as early as it can.</source>
      <translation>このほかの列車は、できるだけ早く運転します。</translation>
    </message>
    <message>
      <source>Everything that can be done at that spot</source>
      <translation>その位置でできる操作の一覧</translation>
    </message>
    <message>
      <source>Everywhere</source>
      <translation>全駅</translation>
    </message>
    <message>
      <source>Exact, and fast enough to follow a drag.</source>
      <translation>厳密解法です。ドラッグに追従できる速さがあります。</translation>
    </message>
    <message>
      <source>Exactly as in the paper</source>
      <translation>論文のとおり</translation>
    </message>
    <message>
      <source>Expected {expected}, but found {found}</source>
      <translation>{expected}が必要ですが、{found} になっています</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>書き出し</translation>
    </message>
    <message>
      <source>Export for OuDia</source>
      <translation>OuDia形式で書き出す</translation>
    </message>
    <message>
      <source>Export the diagram</source>
      <translation>ダイヤ図を書き出す</translation>
    </message>
    <message>
      <source>Export the instructions</source>
      <translation>指令を書き出す</translation>
    </message>
    <message>
      <source>Export the stress test</source>
      <translation>遅延の影響の書き出し</translation>
    </message>
    <message>
      <source>Export the timetable</source>
      <translation>時刻表を書き出す</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>書き出す…</translation>
    </message>
    <message>
      <source>Express</source>
      <translation>急行</translation>
    </message>
    <message>
      <source>Express 801 reaches Harbour late, and the train that it forms brings the delay back.</source>
      <translation>急行801列車がみなとに延着し、折り返し列車に遅れが波及します。</translation>
    </message>
    <message>
      <source>Extra on each section</source>
      <translation>1区間あたりの増加時分</translation>
    </message>
    <message>
      <source>Fairfield</source>
      <translation>美野</translation>
    </message>
    <message>
      <source>Fast
track</source>
      <translation>急行線</translation>
    </message>
    <message>
      <source>Fast track
to the next,
used by</source>
      <translation>次駅までの
急行線を
走る種別</translation>
    </message>
    <message>
      <source>Ferry Lane</source>
      <translation>渡船場</translation>
    </message>
    <message>
      <source>Fetch &amp;every</source>
      <translation>取得間隔(&amp;E)</translation>
    </message>
    <message>
      <source>Figure 1: the plan of the model line</source>
      <translation>図1：モデル路線の計画ダイヤ</translation>
    </message>
    <message>
      <source>Figure 2: train 3 reaches b 10 minutes late</source>
      <translation>図2：3列車がbに10分延着</translation>
    </message>
    <message>
      <source>Figure 3: a tenth of the demand from a</source>
      <translation>図3：a発の需要が10分の1</translation>
    </message>
    <message>
      <source>Figure 4: alpha 0.1, for even gaps</source>
      <translation>図4：α=0.1で等間隔を重視</translation>
    </message>
    <message>
      <source>Figure in a paper</source>
      <translation>論文の図</translation>
    </message>
    <message>
      <source>Figures are in passenger-minutes.</source>
      <translation>単位は人・分です。</translation>
    </message>
    <message>
      <source>Files of &amp;type:</source>
      <translation>ファイルの種類(&amp;T):</translation>
    </message>
    <message>
      <source>Filtered</source>
      <translation>絞り込み中</translation>
    </message>
    <message>
      <source>Find a train, a station or a time</source>
      <translation>列車・駅・時刻を検索</translation>
    </message>
    <message>
      <source>Find a train, station or time (Ctrl+F)</source>
      <translation>列車・駅・時刻を検索 (Ctrl+F)</translation>
    </message>
    <message>
      <source>First the train that waits, then the one it waits for</source>
      <translation>待たせる列車、待つ相手の列車の順</translation>
    </message>
    <message>
      <source>Fit day</source>
      <translation>終日</translation>
    </message>
    <message>
      <source>Fit disturbance</source>
      <translation>乱れの範囲</translation>
    </message>
    <message>
      <source>Fit the distur&amp;bance</source>
      <translation>乱れの範囲を表示(&amp;B)</translation>
    </message>
    <message>
      <source>Fit the whole &amp;day</source>
      <translation>終日を表示(&amp;D)</translation>
    </message>
    <message>
      <source>Fitted the journeys between stations to the boardings and alightings.</source>
      <translation>各駅の乗車人数と降車人数に合うように、駅間の需要を推定しました。</translation>
    </message>
    <message>
      <source>Fix it at {time}</source>
      <translation>{time}に固定する</translation>
    </message>
    <message>
      <source>Fix time</source>
      <translation>時刻指定</translation>
    </message>
    <message>
      <source>Fixed time</source>
      <translation>時刻指定</translation>
    </message>
    <message>
      <source>Fixed time of {train} at {station}</source>
      <translation>{train}列車の{station}での時刻指定</translation>
    </message>
    <message>
      <source>Follow live &amp;updates…</source>
      <translation>リアルタイム情報を追跡(&amp;U)…</translation>
    </message>
    <message>
      <source>Follow live updates</source>
      <translation>リアルタイム情報を追跡</translation>
    </message>
    <message>
      <source>Footnotes</source>
      <translation>注記</translation>
    </message>
    <message>
      <source>For 20 minutes, each section from b to d takes 2 minutes longer.</source>
      <translation>20分間、b～d間の各駅間で運転時分が2分延びます。</translation>
    </message>
    <message>
      <source>For a dim room. Exported pictures stay light.</source>
      <translation>暗い部屋向けです。書き出す図は白地のままです。</translation>
    </message>
    <message>
      <source>For a real timetable</source>
      <translation>実際のダイヤ向け</translation>
    </message>
    <message>
      <source>For each direction, unless they are shared. With two or more, a train can wait for another.</source>
      <translation>上下共用でなければ片方向あたりの数です。2以上で待避や行き違いができます。</translation>
    </message>
    <message>
      <source>For passengers this result is the same as doing nothing.</source>
      <translation>旅客の損失は、整理なしと変わりません。</translation>
    </message>
    <message>
      <source>For the line from the first selected station to the last.</source>
      <translation>選んだ最初の駅から最後の駅までの区間が対象です。</translation>
    </message>
    <message>
      <source>For&amp;get the accepted result</source>
      <translation>採用した整理案を破棄(&amp;G)</translation>
    </message>
    <message>
      <source>Forget</source>
      <translation>破棄</translation>
    </message>
    <message>
      <source>Forget the accepted result</source>
      <translation>採用した整理案を破棄</translation>
    </message>
    <message>
      <source>Forms</source>
      <translation>折り返し</translation>
    </message>
    <message>
      <source>Fox Hollow</source>
      <translation>狐沢</translation>
    </message>
    <message>
      <source>Fri</source>
      <translation>金</translation>
    </message>
    <message>
      <source>From</source>
      <translation>発駅</translation>
    </message>
    <message>
      <source>From</source>
      <comment>of a train</comment>
      <translation>始発駅</translation>
    </message>
    <message>
      <source>From here a minute earlier</source>
      <translation>以降を1分繰り上げ</translation>
    </message>
    <message>
      <source>From here a minute earlier, and move on</source>
      <translation>以降を1分繰り上げて次へ</translation>
    </message>
    <message>
      <source>From here a minute later</source>
      <translation>以降を1分繰り下げ</translation>
    </message>
    <message>
      <source>From here a minute later, and move on</source>
      <translation>以降を1分繰り下げて次へ</translation>
    </message>
    <message>
      <source>From {station}</source>
      <translation>{station}発</translation>
    </message>
    <message>
      <source>Full section</source>
      <translation>駅間の列車数超過</translation>
    </message>
    <message>
      <source>GTFS-Realtime (*.pb *.pbf *.bin);;All files (*)</source>
      <translation>GTFSリアルタイム (*.pb *.pbf *.bin);;すべてのファイル (*)</translation>
    </message>
    <message>
      <source>Gestures and shortcuts</source>
      <translation>操作とショートカット</translation>
    </message>
    <message>
      <source>Give a password or a key in a header, and not before the server's name</source>
      <translation>パスワードやキーは、サーバー名の前ではなくヘッダーで指定してください</translation>
    </message>
    <message>
      <source>Give the trains of {type} its stops</source>
      <translation>{type}の列車に停車駅を適用</translation>
    </message>
    <message>
      <source>Give the type's trains these stops</source>
      <translation>この種別の列車に停車駅を適用</translation>
    </message>
    <message>
      <source>Go to that time in the timetable</source>
      <translation>時刻表のその時刻へ移動</translation>
    </message>
    <message>
      <source>Goes first</source>
      <translation>先に通す列車</translation>
    </message>
    <message>
      <source>Graph</source>
      <translation>ダイヤ図</translation>
    </message>
    <message>
      <source>Harbour</source>
      <translation>みなと</translation>
    </message>
    <message>
      <source>Harbour line</source>
      <translation>みなと線</translation>
    </message>
    <message>
      <source>Harbour line: a commuter day</source>
      <translation>みなと線：通勤路線の1日</translation>
    </message>
    <message>
      <source>Harbour line: a local is late in the peak</source>
      <translation>みなと線：ラッシュ時に普通が遅延</translation>
    </message>
    <message>
      <source>Harbour, 0
Market, 2.5
*Central, 4
Park</source>
      <translation>みなと, 0
市場通, 2.5
*中央, 4
公園前</translation>
    </message>
    <message>
      <source>Head-on</source>
      <translation>駅間で対向</translation>
    </message>
    <message>
      <source>Head-on meeting</source>
      <translation>駅間での行き違い</translation>
    </message>
    <message>
      <source>Headings</source>
      <translation>見出し</translation>
    </message>
    <message>
      <source>Headways and D exactly as in the paper</source>
      <translation>時隔とDは論文のとおり</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>高さ</translation>
    </message>
    <message>
      <source>HiGHS</source>
      <translation>HiGHS</translation>
    </message>
    <message>
      <source>High Cross</source>
      <translation>高辻</translation>
    </message>
    <message>
      <source>Hold</source>
      <translation>抑止</translation>
    </message>
    <message>
      <source>How many trains of one direction the section to the next station holds at once: its signal blocks. Empty for no limit.</source>
      <translation>次の駅までの区間に同時に入れる同方向の列車数（閉そく数）です。空欄は制限なしです。</translation>
    </message>
    <message>
      <source>How much later than planned passengers arrive, added up. An early arrival counts as 0.</source>
      <translation>旅客の到着が計画より遅れた時間の合計です。早着は0と数えます。</translation>
    </message>
    <message>
      <source>How much longer all journeys take than planned. A gain makes up for a loss.</source>
      <translation>全旅客の旅行時間が計画より延びた分です。短縮分は損失と相殺します。</translation>
    </message>
    <message>
      <source>If nobody acts, a delay of {delay} costs {cost} passenger-minutes on average.</source>
      <translation>整理なしの場合、{delay}の遅れによる旅客の遅延は平均 {cost} 人・分です。</translation>
    </message>
    <message>
      <source>If others could pass {train} from {station} on, D would fall by {share}.</source>
      <translation>{station}から先で他の列車が{train}列車を追い越せれば、Dが{share}減ります。</translation>
    </message>
    <message>
      <source>If others could pass {train} from {station} on, passenger delay would fall by {share}.</source>
      <translation>{station}から先で他の列車が{train}列車を追い越せれば、旅客の遅延が{share}減ります。</translation>
    </message>
    <message>
      <source>If others could pass {train} from {station} on, the time lost would fall by {share}.</source>
      <translation>{station}から先で他の列車が{train}列車を追い越せれば、損失時間が{share}減ります。</translation>
    </message>
    <message>
      <source>If that is single track, say so in the Stations tab, or with --single-track FROM TO.</source>
      <translation>単線であれば、「駅」タブまたは --single-track FROM TO で指定してください。</translation>
    </message>
    <message>
      <source>If the section to the next station has fast and slow tracks, the slowest type of train that takes the fast one.</source>
      <translation>次の駅までに急行線と緩行線がある場合、急行線を走る最も遅い種別です。</translation>
    </message>
    <message>
      <source>Ignored</source>
      <translation>無視</translation>
    </message>
    <message>
      <source>Ignored a table that could not be read: {cause}.</source>
      <translation>読み込めない表を無視しました: {cause}。</translation>
    </message>
    <message>
      <source>Ignored distances that disagree with earlier ones: {places}.</source>
      <translation>先の値と食い違うキロ程は無視しました: {places}。</translation>
    </message>
    <message>
      <source>Ignored the demand's columns {columns}.</source>
      <translation>需要の列{columns}は無視しました。</translation>
    </message>
    <message>
      <source>Ignored the hidden sheets: {names}.</source>
      <translation>非表示のシートは無視しました: {names}。</translation>
    </message>
    <message>
      <source>Ignored the sheets that hold no timetable: {names}.</source>
      <translation>時刻表のないシートは無視しました: {names}。</translation>
    </message>
    <message>
      <source>Ignored: {cells}.</source>
      <translation>無視したセル: {cells}。</translation>
    </message>
    <message>
      <source>Import &amp;demand…</source>
      <translation>需要を読み込む(&amp;D)…</translation>
    </message>
    <message>
      <source>Import demand</source>
      <translation>需要の読み込み</translation>
    </message>
    <message>
      <source>Import report</source>
      <translation>読み込みレポート</translation>
    </message>
    <message>
      <source>Impossible speeds, where a time repeats the last stop's and was replaced by an estimate</source>
      <translation>前の駅と同じ時刻であり得ない速度になるため、推定時刻に置き換えた箇所</translation>
    </message>
    <message>
      <source>Impossible speeds: {runs}. Check these times, and the stations' order and distances.</source>
      <translation>あり得ない速度があります: {runs}。時刻と、駅の順序・距離を確認してください。</translation>
    </message>
    <message>
      <source>In &amp;both directions</source>
      <translation>上下とも(&amp;B)</translation>
    </message>
    <message>
      <source>In &amp;grey</source>
      <translation>グレースケール(&amp;G)</translation>
    </message>
    <message>
      <source>In the &amp;timetable</source>
      <translation>時刻表の操作(&amp;T)</translation>
    </message>
    <message>
      <source>In time order</source>
      <translation>時刻順</translation>
    </message>
    <message>
      <source>Infeasible</source>
      <translation>実行不能</translation>
    </message>
    <message>
      <source>Infer turnarounds</source>
      <translation>折り返しを推定</translation>
    </message>
    <message>
      <source>Infer…</source>
      <translation>推定…</translation>
    </message>
    <message>
      <source>Initial delay</source>
      <translation>初期遅延</translation>
    </message>
    <message>
      <source>Insert above…</source>
      <translation>上に挿入…</translation>
    </message>
    <message>
      <source>Instruction</source>
      <translation>指令内容</translation>
    </message>
    <message>
      <source>Instructions</source>
      <translation>指令</translation>
    </message>
    <message>
      <source>Instructions as te&amp;xt…</source>
      <translation>指令をテキストで(&amp;X)…</translation>
    </message>
    <message>
      <source>Instructions: {title}</source>
      <translation>指令：{title}</translation>
    </message>
    <message>
      <source>Is a directory</source>
      <translation>ファイルではなくフォルダーです</translation>
    </message>
    <message>
      <source>It goes from {here} to {there}; a train must call at or pass each station in turn, in one direction</source>
      <translation>{here}の次が{there}になっています。列車は一方向に、各駅を順に停車または通過する必要があります</translation>
    </message>
    <message>
      <source>It has format version {found}, and this diagramapp reads only {known}; get a newer one</source>
      <translation>ファイル形式のバージョンが {found} です。このdiagramappは {known} にしか対応していないため、新しい版を入手してください</translation>
    </message>
    <message>
      <source>It has more than the limit of {limit} lines</source>
      <translation>行数が上限の{limit}行を超えています</translation>
    </message>
    <message>
      <source>It has no "Rosen" block, which holds the line</source>
      <translation>路線を記述する「Rosen」ブロックがありません</translation>
    </message>
    <message>
      <source>It has no diagram "{name}", only: {names}</source>
      <translation>「{name}」というダイヤはありません。候補：{names}</translation>
    </message>
    <message>
      <source>It has no rail route "{name}", only: {routes}</source>
      <translation>「{name}」という鉄道の系統はありません。候補：{routes}</translation>
    </message>
    <message>
      <source>It has no railway with two or more stations</source>
      <translation>2駅以上ある路線がありません</translation>
    </message>
    <message>
      <source>It has no trains</source>
      <translation>列車がありません</translation>
    </message>
    <message>
      <source>It has no trains from {one} to {other}.</source>
      <translation>{one}～{other}に列車がありません。</translation>
    </message>
    <message>
      <source>It has no trains: stop_times.txt has no row for the day's trips</source>
      <translation>列車がありません。stop_times.txt にその日の便の行がありません</translation>
    </message>
    <message>
      <source>It has no trains: the calendar runs no trip of these routes on any date</source>
      <translation>列車がありません。カレンダー上、これらの系統の便はどの日にも運行されません</translation>
    </message>
    <message>
      <source>It holds no demand. That is a matrix of stations, a list with the columns origin, destination and passengers, or a list with the columns station, on and off</source>
      <translation>需要が見つかりません。駅×駅のOD表、「発駅・着駅・人数」の列を持つ表、「駅・乗車・降車」の列を持つ表のいずれかが必要です</translation>
    </message>
    <message>
      <source>It holds no timetable. A table needs the columns train, station, arr and dep, or else stations down the side and a column of times for each train</source>
      <translation>時刻表が見つかりません。「列車番号・駅・着・発」の列を持つ表か、駅を縦に並べて列車ごとに時刻の列を設けた表が必要です</translation>
    </message>
    <message>
      <source>It holds only the changes since an earlier message, and a whole snapshot is needed</source>
      <translation>前回からの差分しか含まれていません。全体のスナップショットが必要です</translation>
    </message>
    <message>
      <source>It holds other archives; unpack it and open one of: {names}</source>
      <translation>中に別のアーカイブが入っています。展開して、次のいずれかを開いてください：{names}</translation>
    </message>
    <message>
      <source>It holds vehicle positions or alerts, but no trip updates</source>
      <translation>車両位置やお知らせだけで、便の遅れ情報（TripUpdates）がありません</translation>
    </message>
    <message>
      <source>It is double track</source>
      <translation>複線です</translation>
    </message>
    <message>
      <source>It is empty</source>
      <translation>内容が空です</translation>
    </message>
    <message>
      <source>It is in the {format} format, which cannot be read. Copy its table into a spreadsheet, and save that as .xlsx or CSV</source>
      <translation>{format}形式のファイルは読み込めません。表を表計算ソフトにコピーして、.xlsxかCSVで保存してください</translation>
    </message>
    <message>
      <source>It is in the {format} format, which cannot be read. Export the timetable as GTFS, CSV or Excel</source>
      <translation>{format}形式のファイルは読み込めません。時刻表をGTFS、CSV、Excelのいずれかで書き出してください</translation>
    </message>
    <message>
      <source>It is larger than the limit of {limit} MB</source>
      <translation>サイズが上限の{limit} MBを超えています</translation>
    </message>
    <message>
      <source>It is not GTFS-Realtime in its binary form (protocol buffers), or it is damaged</source>
      <translation>バイナリ形式（Protocol Buffers）のGTFSリアルタイムではないか、壊れています</translation>
    </message>
    <message>
      <source>It is not a GTFS feed, and realtime updates need the feed that they belong to</source>
      <translation>GTFSフィードではありません。リアルタイム情報には、対応するフィードが必要です</translation>
    </message>
    <message>
      <source>It is not a GTFS feed: it has no {table}</source>
      <translation>GTFSフィードではありません。{table} がありません</translation>
    </message>
    <message>
      <source>It is not a scenario file: it lacks "format": "diagramapp"</source>
      <translation>シナリオファイルではありません。"format": "diagramapp" がありません</translation>
    </message>
    <message>
      <source>It is not a text file</source>
      <translation>テキストファイルではありません</translation>
    </message>
    <message>
      <source>It is planned to pass here.</source>
      <translation>計画では通過です。</translation>
    </message>
    <message>
      <source>It is single track</source>
      <translation>単線です</translation>
    </message>
    <message>
      <source>It is unclear whether "{text}" has decimals or thousands; write it without grouping</source>
      <translation>「{text}」の記号が小数点か桁区切りか判別できません。桁区切りなしで書いてください</translation>
    </message>
    <message>
      <source>It leaves as {train}.</source>
      <translation>折り返し{train}列車になります。</translation>
    </message>
    <message>
      <source>It must end after it starts; after midnight, write 24:30 for 00:30</source>
      <translation>終了時刻は開始時刻より後にしてください。0時以降は、00:30を24:30と書きます</translation>
    </message>
    <message>
      <source>It needs two columns: the names in the demand table, and the stations' names</source>
      <translation>需要表での名前と駅名の2列が必要です</translation>
    </message>
    <message>
      <source>It needs two different stations</source>
      <translation>異なる2駅が必要です</translation>
    </message>
    <message>
      <source>It needs two different trains, but names {train} twice</source>
      <translation>異なる2本の列車が必要ですが、どちらも{train}列車になっています</translation>
    </message>
    <message>
      <source>It runs thr&amp;ough, and its passengers stay aboard</source>
      <translation>直通する（乗客は乗ったまま）(&amp;O)</translation>
    </message>
    <message>
      <source>It saves {minutes} passenger-minutes of delay, if the others are followed.</source>
      <translation>ほかの指令も行う場合、遅延を {minutes} 人・分 減らします。</translation>
    </message>
    <message>
      <source>It unpacks to more than the limit of {limit} MB</source>
      <translation>展開後のサイズが上限の{limit} MBを超えています</translation>
    </message>
    <message>
      <source>Italics are estimates.   ↓ or a grey time is a pass.   ·· does not run here.</source>
      <translation>斜体は推定値　↓と灰色の時刻は通過　·· は運転なし</translation>
    </message>
    <message>
      <source>Its name, for as long as this document is open:</source>
      <translation>名前（このファイルを開いている間だけ保持します）：</translation>
    </message>
    <message>
      <source>Its names ({names}) are not this line's stations; match them one by one (--demand-station), or by a list of codes (--demand-names)</source>
      <translation>表の名前（{names}）がこの路線の駅と一致しません。1つずつ対応付けるか（--demand-station）、駅コードの対応表を使ってください（--demand-names）</translation>
    </message>
    <message>
      <source>Its timestamp is {time}, which is not a time in seconds since 1970</source>
      <translation>タイムスタンプ {time} は、1970年からの秒数ではありません</translation>
    </message>
    <message>
      <source>Journey</source>
      <translation>経路</translation>
    </message>
    <message>
      <source>Keep the usual order behind {train}</source>
      <translation>{train}列車の追い越し許可を解除</translation>
    </message>
    <message>
      <source>Keep this result</source>
      <translation>この整理案を保持</translation>
    </message>
    <message>
      <source>Keep…</source>
      <translation>保持…</translation>
    </message>
    <message>
      <source>Kept results</source>
      <translation>保持した整理案</translation>
    </message>
    <message>
      <source>Kilometres</source>
      <translation>キロ程</translation>
    </message>
    <message>
      <source>Kingsbridge</source>
      <translation>大橋</translation>
    </message>
    <message>
      <source>Labels: arr, dep</source>
      <translation>着・発の見出し</translation>
    </message>
    <message>
      <source>Lakeside</source>
      <translation>湖畔</translation>
    </message>
    <message>
      <source>Language</source>
      <translation>言語 (Language)</translation>
    </message>
    <message>
      <source>Late by</source>
      <translation>遅延時分</translation>
    </message>
    <message>
      <source>Later times follow</source>
      <translation>以降の時刻も連動</translation>
    </message>
    <message>
      <source>Least
(s)</source>
      <translation>最小
（秒）</translation>
    </message>
    <message>
      <source>Least passenger delay</source>
      <translation>旅客の遅延を最小化</translation>
    </message>
    <message>
      <source>Least passenger delay found</source>
      <translation>旅客の遅延最小（暫定）</translation>
    </message>
    <message>
      <source>Least travel time</source>
      <translation>旅行時間最小</translation>
    </message>
    <message>
      <source>Leaves {station} at {time}</source>
      <translation>{station} {time}発</translation>
    </message>
    <message>
      <source>Left out the demand of names that match no station: {names}.</source>
      <translation>どの駅とも一致しない名前の需要を除外しました：{names}。</translation>
    </message>
    <message>
      <source>Let every train run as early as it can.</source>
      <translation>各列車は、できるだけ早く運転します。</translation>
    </message>
    <message>
      <source>Let now &amp;follow the first disturbance</source>
      <translation>現在時刻を最初の乱れに合わせる(&amp;F)</translation>
    </message>
    <message>
      <source>Let now follow the first disturbance</source>
      <translation>現在時刻を最初の乱れに合わせる</translation>
    </message>
    <message>
      <source>Let others pass the late train</source>
      <translation>遅延列車の追い越しを許可</translation>
    </message>
    <message>
      <source>Let others pass {train}</source>
      <translation>{train}列車の追い越しを許可</translation>
    </message>
    <message>
      <source>Let them pass</source>
      <translation>追い越しを許可</translation>
    </message>
    <message>
      <source>Li&amp;ne</source>
      <translation>路線(&amp;N)</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>ライト</translation>
    </message>
    <message>
      <source>Light or dark, following the desktop.</source>
      <translation>デスクトップの設定に合わせて、ライトかダークにします。</translation>
    </message>
    <message>
      <source>Lighthouse Road</source>
      <translation>灯台口</translation>
    </message>
    <message>
      <source>Limit the instructions</source>
      <translation>指令の件数を制限</translation>
    </message>
    <message>
      <source>Line {line} is not UTF-8, and its encoding is unclear; save it as UTF-8, or give --encoding</source>
      <translation>{line}行目がUTF-8ではなく、文字コードを判別できません。UTF-8で保存し直すか、--encoding を指定してください</translation>
    </message>
    <message>
      <source>Line {line} is not valid {encoding}</source>
      <translation>{line}行目は{encoding}として読めません</translation>
    </message>
    <message>
      <source>Line {line}, column {column}: The JSON is broken ({cause})</source>
      <translation>{line}行目{column}文字目：JSONが壊れています（{cause}）</translation>
    </message>
    <message>
      <source>Line {line}: "{text}" has no meaning here</source>
      <translation>{line}行目：「{text}」はこの位置では解釈できません</translation>
    </message>
    <message>
      <source>Line {line}: Blocks nest over {limit} deep</source>
      <translation>{line}行目：ブロックの入れ子が{limit}段を超えています</translation>
    </message>
    <message>
      <source>Line {line}: {cause}</source>
      <translation>{line}行目：{cause}</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>設定</translation>
    </message>
    <message>
      <source>Link a t&amp;urnaround…</source>
      <translation>折り返しを設定(&amp;U)…</translation>
    </message>
    <message>
      <source>Links added, each with the second train starting on the first one's track</source>
      <translation>追加した列車接続（後の列車は前の列車と同じ番線から発車）</translation>
    </message>
    <message>
      <source>Links left out where trains divide or join, since a train can form only one other</source>
      <translation>1本の列車は1本にしかつなげないため、分割・併合で省いた運用のつながり</translation>
    </message>
    <message>
      <source>Links left out, since the station has no track for the wait</source>
      <translation>駅に待機できる番線がないため除いた車両運用のつながり</translation>
    </message>
    <message>
      <source>Links removed, since the plan or the result no longer has them</source>
      <translation>計画または整理案からなくなったため、削除した列車接続</translation>
    </message>
    <message>
      <source>Links to check in OuDiaSecond, since their track or shunts no longer fit</source>
      <translation>番線や入換が合わなくなったため、OuDiaSecondで確認が必要な列車接続</translation>
    </message>
    <message>
      <source>Link…</source>
      <translation>設定…</translation>
    </message>
    <message>
      <source>Live</source>
      <translation>追跡中</translation>
    </message>
    <message>
      <source>Live, but failing</source>
      <translation>追跡中（取得失敗）</translation>
    </message>
    <message>
      <source>Loading the solver</source>
      <translation>ソルバーを読み込み中</translation>
    </message>
    <message>
      <source>Local</source>
      <translation>普通</translation>
    </message>
    <message>
      <source>Local 3 is being run a minute late from d. It is now 07:30, and Local 7 is delayed as well.</source>
      <translation>普通3列車はdから1分遅れで運転中です。現在07:30、普通7列車にも遅れが出ました。</translation>
    </message>
    <message>
      <source>Local 3 is late, but the dispatcher keeps it ahead of Rapid 4 at b.</source>
      <translation>普通3列車が遅れていますが、指令員の判断でbでは快速4列車より先に発車させます。</translation>
    </message>
    <message>
      <source>Local 5 does not run and Local 9 ends at d. Their passengers take other trains.</source>
      <translation>普通5は運休し、普通9はdで打ち切ります。乗客はほかの列車を利用します。</translation>
    </message>
    <message>
      <source>Local 5 starts 12 minutes late. Crossings move to other loops, so that trains wait less.</source>
      <translation>普通5が12分遅れて始発します。行き違い駅を変更して、待ち時間を減らします。</translation>
    </message>
    <message>
      <source>Local 803 leaves University 8 minutes late, with a rapid close behind.</source>
      <translation>普通803列車が大学前を8分延発します。すぐ後ろに快速が続いています。</translation>
    </message>
    <message>
      <source>Longest hold</source>
      <translation>抑止の上限</translation>
    </message>
    <message>
      <source>Longmeadow</source>
      <translation>長原</translation>
    </message>
    <message>
      <source>Looking at the graph</source>
      <translation>ダイヤ図を見る</translation>
    </message>
    <message>
      <source>Major</source>
      <translation>主要駅</translation>
    </message>
    <message>
      <source>Make it double track</source>
      <translation>複線にする</translation>
    </message>
    <message>
      <source>Make it single track</source>
      <translation>単線にする</translation>
    </message>
    <message>
      <source>Map of the network</source>
      <translation>路線図</translation>
    </message>
    <message>
      <source>Market Street</source>
      <translation>市場通</translation>
    </message>
    <message>
      <source>Marking the delayed train as one that others may pass would allow it.</source>
      <translation>遅延列車の追い越しを許可すれば、守れるようになります。</translation>
    </message>
    <message>
      <source>Matched these names in the demand: {names}.</source>
      <translation>需要表の名前を次のように対応付けました：{names}。</translation>
    </message>
    <message>
      <source>Miles</source>
      <translation>マイル</translation>
    </message>
    <message>
      <source>Mill Lane</source>
      <translation>水車町</translation>
    </message>
    <message>
      <source>Millbrook</source>
      <translation>水車川</translation>
    </message>
    <message>
      <source>Minimises D, a stand-in for lateness and waiting. Its optimum can be proven.</source>
      <translation>遅れと待ち時間の代わりとなる指標Dを最小化します。最適性を証明できます。</translation>
    </message>
    <message>
      <source>Model line, {stations} stations, {trains} trains</source>
      <translation>モデル路線（{stations}駅、{trains}列車）</translation>
    </message>
    <message>
      <source>Mon</source>
      <translation>月</translation>
    </message>
    <message>
      <source>Most trains
to the next,
each way</source>
      <translation>次駅までの
閉そく数
（本）</translation>
    </message>
    <message>
      <source>Move</source>
      <translation>移動</translation>
    </message>
    <message>
      <source>Move all of it, and any other selected trains</source>
      <translation>スジ全体を移動。選択中のほかの列車も移動</translation>
    </message>
    <message>
      <source>Move now to {time}</source>
      <translation>現在時刻を{time}に変更</translation>
    </message>
    <message>
      <source>Move on</source>
      <translation>次へ</translation>
    </message>
    <message>
      <source>Move that time; with Shift all after it, with Ctrl+Shift all before it</source>
      <translation>その時刻を移動。Shiftで以降すべて、Ctrl+Shiftで以前すべて</translation>
    </message>
    <message>
      <source>Move {trains}</source>
      <translation>列車を移動（{trains}）</translation>
    </message>
    <message>
      <source>Move {train} at {station}</source>
      <translation>{train}列車の{station}の時刻を移動</translation>
    </message>
    <message>
      <source>Moved crossing</source>
      <translation>行き違い変更</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名前</translation>
    </message>
    <message>
      <source>Name in the file</source>
      <translation>ファイル内の名前</translation>
    </message>
    <message>
      <source>Names shortened to {limit} characters</source>
      <translation>{limit}文字に短縮した名前</translation>
    </message>
    <message>
      <source>Ne&amp;w empty document</source>
      <translation>空のファイルを新規作成(&amp;W)</translation>
    </message>
    <message>
      <source>Never early</source>
      <translation>早着・早発の禁止</translation>
    </message>
    <message>
      <source>New</source>
      <translation>新規</translation>
    </message>
    <message>
      <source>New from pas&amp;ted table</source>
      <translation>表を貼り付けて新規作成(&amp;T)</translation>
    </message>
    <message>
      <source>New line</source>
      <translation>路線の新規作成</translation>
    </message>
    <message>
      <source>New station</source>
      <translation>新しい駅</translation>
    </message>
    <message>
      <source>New train</source>
      <translation>新しい列車</translation>
    </message>
    <message>
      <source>New train from here…</source>
      <translation>ここから新しい列車…</translation>
    </message>
    <message>
      <source>New train: {type}</source>
      <translation>新しい列車：{type}</translation>
    </message>
    <message>
      <source>New type</source>
      <translation>新しい種別</translation>
    </message>
    <message>
      <source>Next time of the train</source>
      <translation>列車の次の時刻</translation>
    </message>
    <message>
      <source>Next train</source>
      <translation>次の列車</translation>
    </message>
    <message>
      <source>Night trains of the day before, taken from midnight on</source>
      <translation>0時以降を取り込んだ前日発の夜行列車</translation>
    </message>
    <message>
      <source>No advice was found in the time limit. If nobody acts, the delay dies out by {time}.</source>
      <translation>制限時間内に有効な指令は見つかりませんでした。何もしない場合、遅延は {time} までに解消します。</translation>
    </message>
    <message>
      <source>No answer</source>
      <translation>解未発見</translation>
    </message>
    <message>
      <source>No answer within {seconds} s</source>
      <translation>{seconds}秒以内に応答がありません</translation>
    </message>
    <message>
      <source>No files yet</source>
      <translation>まだありません</translation>
    </message>
    <message>
      <source>No free train starts later from where {train} ends.</source>
      <translation>{train}列車の終着駅には、折り返しにできる始発列車がありません。</translation>
    </message>
    <message>
      <source>No line runs from {origin} to {toward}. The lines are: {lines}</source>
      <translation>{origin}～{toward}を結ぶ線区はありません。候補：{lines}</translation>
    </message>
    <message>
      <source>No line runs through {stations}. The lines are: {lines}</source>
      <translation>{stations}を通る路線はありません。路線: {lines}</translation>
    </message>
    <message>
      <source>No live update, so nothing has changed. {cause}. The next try is in {wait}.</source>
      <translation>リアルタイム情報を更新できず、表示はそのままです。{cause}。{wait}後に再試行します。</translation>
    </message>
    <message>
      <source>No more trains end where another leaves soon after, with a track to wait on.</source>
      <translation>終着後まもなく始発列車があり、待機できる番線もある列車は、ほかにありません。</translation>
    </message>
    <message>
      <source>No passing back</source>
      <translation>抜き返しの禁止</translation>
    </message>
    <message>
      <source>No recovery copy can be kept, so save often. {cause}</source>
      <translation>復元用のコピーを作成できません。こまめに保存してください。{cause}</translation>
    </message>
    <message>
      <source>No space left on device</source>
      <translation>ディスクに空きがありません</translation>
    </message>
    <message>
      <source>No such file or directory</source>
      <translation>ファイルまたはフォルダーがありません</translation>
    </message>
    <message>
      <source>No time is after 12:59, and the trains are not in order of time. They were read on the 24-hour clock. If some run after noon, mark them PM.</source>
      <translation>12:59より後の時刻がなく、列車が時刻順に並んでいません。24時間制として読みました。午後の列車があれば「午後」と書いてください。</translation>
    </message>
    <message>
      <source>No timetable can meet all that is asked.</source>
      <translation>すべての指定を満たすダイヤはありません。</translation>
    </message>
    <message>
      <source>No timetable can run on from where the snapshot has the trains. So their delays are applied in the planned order.</source>
      <translation>スナップショットの在線位置からは運転を続けられないため、計画の順序のまま遅れを適用しました。</translation>
    </message>
    <message>
      <source>No timetable keeps every decision ({time})</source>
      <translation>すべての条件を満たすダイヤはありません（{time}）</translation>
    </message>
    <message>
      <source>No timetable keeps your decisions without it.</source>
      <translation>この指令なしでは、指定した条件を満たすダイヤがありません。</translation>
    </message>
    <message>
      <source>No timetable was found in the time allowed.</source>
      <translation>制限時間内にダイヤが見つかりませんでした。</translation>
    </message>
    <message>
      <source>No timetable without it was found in time.</source>
      <translation>この指令なしのダイヤは、時間内に見つかりませんでした。</translation>
    </message>
    <message>
      <source>No train enters the section during the span. Trains queue where there is room.</source>
      <translation>この時間帯は、列車が区間に進入できません。列車は空きのある駅で待ちます。</translation>
    </message>
    <message>
      <source>No train runs on {date}; the feed has trains from {first} to {last}</source>
      <translation>{date}に運転する列車はありません。フィードの期間は{first}～{last}です</translation>
    </message>
    <message>
      <source>No train, station or time matches "{text}".</source>
      <translation>「{text}」に一致する列車・駅・時刻はありません。</translation>
    </message>
    <message>
      <source>No type</source>
      <translation>該当なし</translation>
    </message>
    <message>
      <source>Nobody travels to or from it until you fill in its demand.</source>
      <translation>需要を入力するまで、この駅の乗降客は0人です。</translation>
    </message>
    <message>
      <source>None found.</source>
      <translation>支障はありません。</translation>
    </message>
    <message>
      <source>None yet</source>
      <translation>まだありません</translation>
    </message>
    <message>
      <source>None: the day runs to plan</source>
      <translation>なし：平常運転です</translation>
    </message>
    <message>
      <source>Northgate</source>
      <translation>北門</translation>
    </message>
    <message>
      <source>Not affected</source>
      <translation>影響なし</translation>
    </message>
    <message>
      <source>Not proven optimal.</source>
      <translation>最適性は未証明です。</translation>
    </message>
    <message>
      <source>Nothing to do: no train is late.</source>
      <translation>運転整理は不要です。遅れている列車はありません。</translation>
    </message>
    <message>
      <source>Nothing to do: the delay dies out by {time}.</source>
      <translation>運転整理は不要です。遅延は {time} までに解消します。</translation>
    </message>
    <message>
      <source>Nothing to open with these choices.</source>
      <translation>この条件で開けるものはありません。</translation>
    </message>
    <message>
      <source>Nothing to solve until there is a disturbance</source>
      <translation>乱れがないため、計算は不要です</translation>
    </message>
    <message>
      <source>Nothing was delayed: drop it on a train's line in the graph.</source>
      <translation>遅延は設定されませんでした。ダイヤ図の列車線の上にドロップしてください。</translation>
    </message>
    <message>
      <source>Nothing was delayed: there is no train where you dropped it. Drop it on a train's line.</source>
      <translation>ドロップした位置に列車がないため、遅延は設定されませんでした。列車線の上にドロップしてください。</translation>
    </message>
    <message>
      <source>Now</source>
      <translation>現在時刻</translation>
    </message>
    <message>
      <source>Now click the other end.</source>
      <translation>もう一方の端の駅をクリックしてください。</translation>
    </message>
    <message>
      <source>Now is {time}</source>
      <translation>現在時刻 {time}</translation>
    </message>
    <message>
      <source>Now: {time}</source>
      <translation>現在時刻：{time}</translation>
    </message>
    <message>
      <source>Number</source>
      <translation>列車番号</translation>
    </message>
    <message>
      <source>O&amp;verview of the day</source>
      <translation>終日の全体図(&amp;V)</translation>
    </message>
    <message>
      <source>Oakwood</source>
      <translation>樫の森</translation>
    </message>
    <message>
      <source>Objective</source>
      <translation>評価指標</translation>
    </message>
    <message>
      <source>On plan</source>
      <translation>平常運転</translation>
    </message>
    <message>
      <source>On single track, opposing trains cross only at a station with a loop.</source>
      <translation>単線では、対向列車は行き違い設備のある駅でしか行き違えません。</translation>
    </message>
    <message>
      <source>One ends at {end}, but the other starts at {start}</source>
      <translation>一方の終着駅は{end}ですが、他方の始発駅は{start}です</translation>
    </message>
    <message>
      <source>One journey</source>
      <translation>旅客の経路</translation>
    </message>
    <message>
      <source>One minute of one passenger's time</source>
      <translation>旅客1人の1分間</translation>
    </message>
    <message>
      <source>One of the station's tracks is out of use during the span.</source>
      <translation>この時間帯は、駅の番線が1本使えません。</translation>
    </message>
    <message>
      <source>One train waits at a station for another to leave first, or on single track to cross it.</source>
      <translation>列車を駅で待たせ、別の列車を先発させます。単線では、対向列車との行き違いを指定します。</translation>
    </message>
    <message>
      <source>One train waits at a station until passengers from another have changed to it.</source>
      <translation>ほかの列車からの乗り換えが済むまで、列車を駅で待たせます。</translation>
    </message>
    <message>
      <source>Only a Scenario or a Result can be saved</source>
      <translation>保存できるのは Scenario か Result だけです</translation>
    </message>
    <message>
      <source>Only a result has instructions</source>
      <translation>指令があるのは整理案だけです</translation>
    </message>
    <message>
      <source>Only a timetable read from .oud2 can be written so; write .oud, which OuDiaSecond opens too</source>
      <translation>この形式で書き出せるのは、.oud2 から読み込んだダイヤだけです。.oud で書き出してください（OuDiaSecondでも開けます）</translation>
    </message>
    <message>
      <source>Only an address that starts with http:// or https:// can be fetched</source>
      <translation>取得できるのは http:// か https:// で始まるアドレスだけです</translation>
    </message>
    <message>
      <source>Only if the agency asks for one</source>
      <translation>事業者が求める場合のみ</translation>
    </message>
    <message>
      <source>Only toward {station}</source>
      <translation>{station}方面のみ</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>開く</translation>
    </message>
    <message>
      <source>Open &amp;recent</source>
      <translation>最近使ったファイル(&amp;R)</translation>
    </message>
    <message>
      <source>Open a &amp;GTFS folder…</source>
      <translation>GTFSフォルダーを開く(&amp;G)…</translation>
    </message>
    <message>
      <source>Open a GTFS folder</source>
      <translation>GTFSフォルダーを開く</translation>
    </message>
    <message>
      <source>Open a realtime &amp;snapshot…</source>
      <translation>リアルタイム情報のファイルを開く(&amp;S)…</translation>
    </message>
    <message>
      <source>Open a realtime snapshot</source>
      <translation>リアルタイム情報のファイルを開く</translation>
    </message>
    <message>
      <source>Open {name}</source>
      <translation>{name} を開く</translation>
    </message>
    <message>
      <source>Optimal</source>
      <translation>最適</translation>
    </message>
    <message>
      <source>Optimised</source>
      <translation>整理案（最適）</translation>
    </message>
    <message>
      <source>Optimised</source>
      <comment>show the result</comment>
      <translation>整理案</translation>
    </message>
    <message>
      <source>Orchard Halt</source>
      <translation>果樹園前</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>着発順序</translation>
    </message>
    <message>
      <source>Order of calls</source>
      <translation>停車順</translation>
    </message>
    <message>
      <source>Order pin</source>
      <translation>発順指定</translation>
    </message>
    <message>
      <source>OuDia (*.oud)</source>
      <translation>OuDia (*.oud)</translation>
    </message>
    <message>
      <source>OuDiaSecond or OuDia (*.oud2 *.oud)</source>
      <translation>OuDiaSecond または OuDia (*.oud2 *.oud)</translation>
    </message>
    <message>
      <source>Out of date</source>
      <translation>未更新</translation>
    </message>
    <message>
      <source>Overview of the whole day</source>
      <translation>終日の全体図</translation>
    </message>
    <message>
      <source>PDF: vectors, in pages</source>
      <translation>PDF：ページ分けしたベクター形式</translation>
    </message>
    <message>
      <source>PNG: pixels</source>
      <translation>PNG：画像</translation>
    </message>
    <message>
      <source>Page 1 of {count}</source>
      <translation>1 / {count} ページ</translation>
    </message>
    <message>
      <source>Pairs of trains that one vehicle works, but that are not linked, since they do not meet at a station of the line; a delay does not carry from the one to the other</source>
      <translation>同じ車両で運転されるものの、この路線の駅でつながらないため、遅れが引き継がれない列車の組</translation>
    </message>
    <message>
      <source>Pan</source>
      <translation>表示範囲を移動</translation>
    </message>
    <message>
      <source>Passenger delay</source>
      <translation>旅客の遅延</translation>
    </message>
    <message>
      <source>Passenger delay is {minutes} passenger-minutes.</source>
      <translation>旅客の遅延は {minutes} 人・分です。</translation>
    </message>
    <message>
      <source>Passenger-minute</source>
      <translation>人・分</translation>
    </message>
    <message>
      <source>Passenger-minutes by origin and destination</source>
      <translation>発着駅別の人・分</translation>
    </message>
    <message>
      <source>Passenger-minutes saved</source>
      <translation>効果（人・分）</translation>
    </message>
    <message>
      <source>Passenger-minutes that {delay} costs</source>
      <translation>{delay}による旅客の遅延（人・分）</translation>
    </message>
    <message>
      <source>Passengers</source>
      <translation>旅客</translation>
    </message>
    <message>
      <source>Passengers</source>
      <comment>how many</comment>
      <translation>旅客数</translation>
    </message>
    <message>
      <source>Passengers</source>
      <comment>whether it carries any</comment>
      <translation>旅客扱い</translation>
    </message>
    <message>
      <source>Passengers a minute, from the row's station to the column's. Ctrl+V pastes from a spreadsheet.</source>
      <translation>行の駅から列の駅への、1分あたりの人数です。Ctrl+Vで表計算ソフトから貼り付けられます。</translation>
    </message>
    <message>
      <source>Passengers arrive as little late as possible, with only the instructions that pay.</source>
      <translation>効果のある指令だけで、旅客の到着の遅れをできるだけ小さくします。</translation>
    </message>
    <message>
      <source>Passes {station} at {time}</source>
      <translation>{station} {time}通過</translation>
    </message>
    <message>
      <source>Passing times</source>
      <translation>通過時刻</translation>
    </message>
    <message>
      <source>Paste</source>
      <translation>貼り付け</translation>
    </message>
    <message>
      <source>Paste at {time}</source>
      <translation>{time}に貼り付け</translation>
    </message>
    <message>
      <source>Paste {trains}</source>
      <translation>列車を貼り付け（{trains}）</translation>
    </message>
    <message>
      <source>Pasted timetable</source>
      <translation>貼り付けた時刻表</translation>
    </message>
    <message>
      <source>Permission denied</source>
      <translation>アクセスが許可されていません</translation>
    </message>
    <message>
      <source>Pin</source>
      <translation>発順指定</translation>
    </message>
    <message>
      <source>Pin at {station}</source>
      <translation>{station}での発順指定</translation>
    </message>
    <message>
      <source>Pin order</source>
      <translation>発順指定</translation>
    </message>
    <message>
      <source>Pin order or Connect, then two clicks</source>
      <translation>［発順指定］か［接続］で2回クリック</translation>
    </message>
    <message>
      <source>Pin: the dragged train leaves that station second</source>
      <translation>発順指定：ドラッグした列車がその駅を後から発車</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>場所</translation>
    </message>
    <message>
      <source>Plan</source>
      <translation>計画</translation>
    </message>
    <message>
      <source>Plan dashed</source>
      <translation>計画を破線で</translation>
    </message>
    <message>
      <source>Plan for &amp;OuDia…</source>
      <translation>計画をOuDia形式で(&amp;O)…</translation>
    </message>
    <message>
      <source>Planned exception</source>
      <translation>計画上の例外</translation>
    </message>
    <message>
      <source>Planned {time} ({late})</source>
      <translation>計画 {time}（{late}）</translation>
    </message>
    <message>
      <source>Platforms</source>
      <translation>番線</translation>
    </message>
    <message>
      <source>Preparing</source>
      <translation>準備中</translation>
    </message>
    <message>
      <source>Previous time of the train</source>
      <translation>列車の前の時刻</translation>
    </message>
    <message>
      <source>Previous train</source>
      <translation>前の列車</translation>
    </message>
    <message>
      <source>Price of an instruction</source>
      <translation>指令1件のコスト</translation>
    </message>
    <message>
      <source>Print the diagram</source>
      <translation>ダイヤ図を印刷</translation>
    </message>
    <message>
      <source>Print the instructions…</source>
      <translation>指令を印刷…</translation>
    </message>
    <message>
      <source>Print…</source>
      <translation>印刷…</translation>
    </message>
    <message>
      <source>Proven in {time}</source>
      <translation>{time}で証明</translation>
    </message>
    <message>
      <source>Proven in {time} to have the lowest D, the paper's measure</source>
      <translation>論文の指標Dが最小であることを {time} で証明しました</translation>
    </message>
    <message>
      <source>Proven optimal.</source>
      <translation>最適性は証明済みです。</translation>
    </message>
    <message>
      <source>Put the cursor on one of a train's times first.</source>
      <translation>先に、列車の時刻にカーソルを置いてください。</translation>
    </message>
    <message>
      <source>Quarry Halt</source>
      <translation>石切場</translation>
    </message>
    <message>
      <source>Queue behind a blockage</source>
      <translation>不通区間手前の抑止</translation>
    </message>
    <message>
      <source>Rank
(higher is faster)</source>
      <translation>等級
（大きいほど速い）</translation>
    </message>
    <message>
      <source>Rapid</source>
      <translation>快速</translation>
    </message>
    <message>
      <source>Rapid 4 stands at c for 20 minutes, and even the locals may go ahead of it.</source>
      <translation>快速4列車がcに20分間停車します。普通も先行できます。</translation>
    </message>
    <message>
      <source>Rapid 4 waits at e for the late Local 3, and Local 7 leaves b at exactly 07:36.</source>
      <translation>快速4列車はeで遅れている普通3列車の接続を待ち、普通7列車はbを07:36ちょうどに発車します。</translation>
    </message>
    <message>
      <source>Re&amp;move all</source>
      <translation>すべて削除(&amp;M)</translation>
    </message>
    <message>
      <source>Reaches {station} at {time}</source>
      <translation>{station} {time}着</translation>
    </message>
    <message>
      <source>Reaches {station} at {time}. Stops on the way: {count}.</source>
      <translation>{station}に{time}着。途中の停車駅は{count}駅です。</translation>
    </message>
    <message>
      <source>Read a demand of {count} passengers a day, spread from 05:00 to 24:00.</source>
      <translation>1日あたり{count}人の需要を読み込み、05:00～24:00に配分しました。</translation>
    </message>
    <message>
      <source>Read a demand of {count} passengers a minute.</source>
      <translation>1分あたり{count}人の需要を読み込みました。</translation>
    </message>
    <message>
      <source>Read a demand of {count} passengers an hour.</source>
      <translation>1時間あたり{count}人の需要を読み込みました。</translation>
    </message>
    <message>
      <source>Read a list of &amp;codes and names…</source>
      <translation>駅コードと駅名の対応表を読み込む(&amp;C)…</translation>
    </message>
    <message>
      <source>Read {trains} trains. What the file leaves out is estimated.</source>
      <translation>列車{trains}本を読み込みました。ファイルにない値は推定しています。</translation>
    </message>
    <message>
      <source>Read-only file system</source>
      <translation>読み取り専用の場所です</translation>
    </message>
    <message>
      <source>Reading the figures</source>
      <translation>数値の見方</translation>
    </message>
    <message>
      <source>Reading {name}…</source>
      <translation>{name} を読み込み中…</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>読み込み中…</translation>
    </message>
    <message>
      <source>Realtime snapshot of {time} (now is {now}): {total} trip updates, {used} of them for this line and {elsewhere} for other lines or days. Late trains: {late}. Cancelled trains: {cancelled}.</source>
      <translation>{time} のスナップショット（現在時刻 {now}）: 便の情報{total}件のうち、この路線は{used}件、他の路線や日は{elsewhere}件です。遅れている列車: {late}本。運休: {cancelled}本。</translation>
    </message>
    <message>
      <source>Realtime update</source>
      <translation>リアルタイム情報の反映</translation>
    </message>
    <message>
      <source>Realtime updates name the trips of a GTFS feed, and have no timetable of their own. Open the agency's feed first. A saved scenario cannot take its place.</source>
      <translation>リアルタイム情報はGTFSフィードの便を参照するもので、時刻表を含みません。先に事業者のフィードを開いてください。保存したシナリオでは代用できません。</translation>
    </message>
    <message>
      <source>Realtime updates need a time zone such as Asia/Tokyo, but agency_timezone in agency.txt is "{name}"</source>
      <translation>リアルタイム情報には Asia/Tokyo のようなタイムゾーンが必要ですが、agency.txt の agency_timezone は「{name}」です</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>削除</translation>
    </message>
    <message>
      <source>Remove "{disturbance}"</source>
      <translation>「{disturbance}」を削除</translation>
    </message>
    <message>
      <source>Remove a delay</source>
      <translation>遅延を削除</translation>
    </message>
    <message>
      <source>Remove all disturbances</source>
      <translation>乱れ・手配をすべて削除</translation>
    </message>
    <message>
      <source>Removed, since the plan no longer allows it: {items}</source>
      <translation>計画と合わなくなったため削除しました：{items}</translation>
    </message>
    <message>
      <source>Rename {old} to {new}</source>
      <translation>列車番号を{old}から{new}に変更</translation>
    </message>
    <message>
      <source>Repeat</source>
      <translation>複製</translation>
    </message>
    <message>
      <source>Repeat {trains}</source>
      <translation>列車をパターン複製（{trains}）</translation>
    </message>
    <message>
      <source>Repeated trains need a first and a last. Print a train before and after them, or give the times, as in "from 06:00 until 21:00"</source>
      <translation>繰り返す列車には最初と最後が必要です。前後に列車を載せるか、「06:00から21:00まで」のように時刻を書いてください</translation>
    </message>
    <message>
      <source>Repeats</source>
      <translation>繰り返し</translation>
    </message>
    <message>
      <source>Rescheduled</source>
      <translation>整理案</translation>
    </message>
    <message>
      <source>Rescheduled for travel time: all of the day's journeys take {minutes} passenger-minutes.</source>
      <translation>旅行時間を指標とした整理案で、終日の総旅行時間は {minutes} 人・分です。</translation>
    </message>
    <message>
      <source>Resolution</source>
      <translation>解像度</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>整理案</translation>
    </message>
    <message>
      <source>Result for O&amp;uDia…</source>
      <translation>整理案をOuDia形式で(&amp;U)…</translation>
    </message>
    <message>
      <source>Result {number}</source>
      <translation>整理案{number}</translation>
    </message>
    <message>
      <source>Right-click</source>
      <translation>右クリック</translation>
    </message>
    <message>
      <source>Riverside</source>
      <translation>川端</translation>
    </message>
    <message>
      <source>Row {row}</source>
      <translation>{row}行目</translation>
    </message>
    <message>
      <source>Row {row} does not have one number for each column</source>
      <translation>{row}行目の数値の個数が、列の数と合いません</translation>
    </message>
    <message>
      <source>Row {row}, column {column}</source>
      <translation>{row}行目{column}列目</translation>
    </message>
    <message>
      <source>Row {row}: Head the one column of passenger numbers "passengers"</source>
      <translation>{row}行目：人数の列を1つ選び、見出しを「人数」にしてください</translation>
    </message>
    <message>
      <source>Row {row}: Two columns are headed "{name}"</source>
      <translation>{row}行目：見出しが「{name}」の列が2つあります</translation>
    </message>
    <message>
      <source>Rows with only a name were taken for stations that trains pass: {names}.</source>
      <translation>名前だけの行は通過駅とみなしました: {names}。</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>ルール</translation>
    </message>
    <message>
      <source>Rules</source>
      <translation>ルール</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>運転時分</translation>
    </message>
    <message>
      <source>Runs that take hours too long: {runs}. Check these times.</source>
      <translation>所要時間が数時間も長すぎる区間があります: {runs}。時刻を確認してください。</translation>
    </message>
    <message>
      <source>S&amp;peed (km/h)</source>
      <translation>速度［km/h］(&amp;P)</translation>
    </message>
    <message>
      <source>SVG: vectors, to edit</source>
      <translation>SVG：編集できるベクター形式</translation>
    </message>
    <message>
      <source>Saltmarsh</source>
      <translation>塩浜</translation>
    </message>
    <message>
      <source>Same rank</source>
      <translation>同一等級</translation>
    </message>
    <message>
      <source>Sat</source>
      <translation>土</translation>
    </message>
    <message>
      <source>Save</source>
      <translation>保存</translation>
    </message>
    <message>
      <source>Save &amp;as…</source>
      <translation>名前を付けて保存(&amp;A)…</translation>
    </message>
    <message>
      <source>Save as</source>
      <translation>名前を付けて保存</translation>
    </message>
    <message>
      <source>Saved {path}</source>
      <translation>{path} に保存しました</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>適用</translation>
    </message>
    <message>
      <source>Scale by…</source>
      <translation>倍率を掛ける…</translation>
    </message>
    <message>
      <source>Scale the demand</source>
      <translation>需要に倍率を掛ける</translation>
    </message>
    <message>
      <source>Scale the demand by {factor:g}</source>
      <translation>需要を{factor:g}倍</translation>
    </message>
    <message>
      <source>Scales all of the demand. Click a station's name for its row or column.</source>
      <translation>需要全体に掛けます。駅名をクリックすると、その行または列だけが対象になります。</translation>
    </message>
    <message>
      <source>Scales the demand from {station}.</source>
      <translation>{station}発の需要に掛けます。</translation>
    </message>
    <message>
      <source>Scales the demand to {station}.</source>
      <translation>{station}着の需要に掛けます。</translation>
    </message>
    <message>
      <source>Scales the selected cells.</source>
      <translation>選択したセルに掛けます。</translation>
    </message>
    <message>
      <source>Scenarios (*.json)</source>
      <translation>シナリオ (*.json)</translation>
    </message>
    <message>
      <source>Screen</source>
      <translation>画面</translation>
    </message>
    <message>
      <source>Searched for {time}. A better timetable may exist.</source>
      <translation>{time} 探索しました。より良い案がある可能性があります。</translation>
    </message>
    <message>
      <source>Searched for {time}. No timetable lowers D by more than {gap}.</source>
      <translation>{time} 探索しました。Dの改善余地は最大 {gap} です。</translation>
    </message>
    <message>
      <source>Select a train to change its number, stops and minimum times.</source>
      <translation>列車を選択すると、列車番号・停車駅・最小時分を変更できます。</translation>
    </message>
    <message>
      <source>Select it in every view; with Ctrl, add it to the selection</source>
      <translation>すべての画面で選択。Ctrlで選択に追加</translation>
    </message>
    <message>
      <source>Set &amp;now…</source>
      <translation>現在時刻を設定(&amp;N)…</translation>
    </message>
    <message>
      <source>Set alpha to {alpha}</source>
      <translation>αを{alpha}に変更</translation>
    </message>
    <message>
      <source>Set now</source>
      <translation>現在時刻の設定</translation>
    </message>
    <message>
      <source>Sets the result beside the plan, for each train that it changes.</source>
      <translation>時刻が変わる列車について、計画の隣に整理案を表示します。</translation>
    </message>
    <message>
      <source>Settings</source>
      <translation>設定</translation>
    </message>
    <message>
      <source>Shared
by both
directions</source>
      <translation>上下
共用</translation>
    </message>
    <message>
      <source>Sheet {name}</source>
      <translation>シート「{name}」</translation>
    </message>
    <message>
      <source>Shorten the minimums to fit the plan</source>
      <translation>最小時分を計画に合わせて短縮</translation>
    </message>
    <message>
      <source>Shortens all journeys together, even by changing trains that were on time.</source>
      <translation>定時の列車も動かして、全旅客の旅行時間の合計を縮めます。</translation>
    </message>
    <message>
      <source>Shortest
run (s)</source>
      <translation>最小運転
時分（秒）</translation>
    </message>
    <message>
      <source>Shortest
stop (s)</source>
      <translation>最小停車
時分（秒）</translation>
    </message>
    <message>
      <source>Show all</source>
      <translation>すべて表示</translation>
    </message>
    <message>
      <source>Show it dashed</source>
      <translation>破線で表示</translation>
    </message>
    <message>
      <source>Show its tracks</source>
      <translation>その駅の番線を表示</translation>
    </message>
    <message>
      <source>Show the &amp;legend</source>
      <translation>凡例を表示(&amp;L)</translation>
    </message>
    <message>
      <source>Show the &amp;note under the title</source>
      <translation>表題の下に注記を表示(&amp;N)</translation>
    </message>
    <message>
      <source>Show the report</source>
      <translation>レポートを表示</translation>
    </message>
    <message>
      <source>Show the tracks of {station}</source>
      <translation>{station}の番線を表示</translation>
    </message>
    <message>
      <source>Shows arrivals only where trains stand, and seconds only if the plan has any.</source>
      <translation>着時刻は長く停車する駅だけ、秒は計画に秒があるときだけ表示します。</translation>
    </message>
    <message>
      <source>Single
track to
the next</source>
      <translation>次駅まで
単線</translation>
    </message>
    <message>
      <source>Single or &amp;double</source>
      <translation>単線・複線(&amp;D)</translation>
    </message>
    <message>
      <source>Single track</source>
      <translation>単線</translation>
    </message>
    <message>
      <source>Single track is inferred from the times.</source>
      <translation>単線区間は時刻からの推定です。</translation>
    </message>
    <message>
      <source>Single track, as given: {stretches}.</source>
      <translation>指定どおり単線としました：{stretches}。</translation>
    </message>
    <message>
      <source>Single, with loops at all stations</source>
      <translation>単線（全駅で行き違い可）</translation>
    </message>
    <message>
      <source>Single, with loops at major stations</source>
      <translation>単線（主要駅で行き違い可）</translation>
    </message>
    <message>
      <source>Slide, 16:9</source>
      <translation>スライド（16:9）</translation>
    </message>
    <message>
      <source>Slow</source>
      <translation>徐行</translation>
    </message>
    <message>
      <source>Slow, {extra}</source>
      <translation>徐行 {extra}</translation>
    </message>
    <message>
      <source>Snap step</source>
      <translation>ドラッグの刻み</translation>
    </message>
    <message>
      <source>Snap {count} s</source>
      <translation>{count}秒刻み</translation>
    </message>
    <message>
      <source>Snapshot</source>
      <translation>スナップショット</translation>
    </message>
    <message>
      <source>Solve &amp;again</source>
      <translation>再計算(&amp;A)</translation>
    </message>
    <message>
      <source>Solve again without the chosen instruction, and show what that costs</source>
      <translation>選んだ指令を行わずに再計算し、その影響を表示します</translation>
    </message>
    <message>
      <source>Solved by HiGHS</source>
      <translation>HiGHSで計算</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>ソルバー</translation>
    </message>
    <message>
      <source>Solving again without it…</source>
      <translation>この指令なしで再計算中…</translation>
    </message>
    <message>
      <source>Some types are hidden</source>
      <translation>一部の種別は非表示</translation>
    </message>
    <message>
      <source>Some unsaved work cannot be read. It is kept in {path}</source>
      <translation>未保存の作業の一部を読み込めません。{path} に残してあります</translation>
    </message>
    <message>
      <source>Something went wrong inside diagramapp. Your document is unharmed, and can be saved.</source>
      <translation>diagramappの内部でエラーが発生しました。編集中の内容は失われておらず、保存できます。</translation>
    </message>
    <message>
      <source>Sort by saving, the largest first</source>
      <translation>効果の大きい順に並べる</translation>
    </message>
    <message>
      <source>Sort by when to act</source>
      <translation>手配する時刻の順に並べる</translation>
    </message>
    <message>
      <source>Spare
(s)</source>
      <translation>余裕
（秒）</translation>
    </message>
    <message>
      <source>Speed restriction</source>
      <translation>徐行</translation>
    </message>
    <message>
      <source>Speed restriction from {one} to {other}</source>
      <translation>{one}～{other}の徐行</translation>
    </message>
    <message>
      <source>Start the train here</source>
      <translation>当駅始発</translation>
    </message>
    <message>
      <source>Start with l&amp;ocal trains</source>
      <translation>普通列車を設定する(&amp;O)</translation>
    </message>
    <message>
      <source>Starts at</source>
      <translation>開始時刻</translation>
    </message>
    <message>
      <source>Stated arrivals that were moved, since an opposing train leaves onto the single track first</source>
      <translation>対向列車が先に単線区間へ発車するため、記載の到着時刻を繰り上げた列車</translation>
    </message>
    <message>
      <source>Station</source>
      <translation>駅</translation>
    </message>
    <message>
      <source>Station &amp;tracks each way</source>
      <translation>駅の番線数（片方向）(&amp;T)</translation>
    </message>
    <message>
      <source>Station names</source>
      <translation>駅名</translation>
    </message>
    <message>
      <source>Station {station}</source>
      <translation>駅「{station}」</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>駅</translation>
    </message>
    <message>
      <source>Stations &amp;apart, unless given</source>
      <translation>駅間距離（未指定時）(&amp;A)</translation>
    </message>
    <message>
      <source>Stations whose coordinates were ignored, since they imply impossible speeds</source>
      <translation>あり得ない速度になるため、座標を無視した駅</translation>
    </message>
    <message>
      <source>Stations with no coordinates, placed by the running times</source>
      <translation>座標がないため、運転時分から位置を推定した駅</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>状態</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>停車</translation>
    </message>
    <message>
      <source>Stop</source>
      <comment>the search</comment>
      <translation>中止</translation>
    </message>
    <message>
      <source>Stop follo&amp;wing</source>
      <translation>追跡をやめる(&amp;W)</translation>
    </message>
    <message>
      <source>Stop or pass</source>
      <translation>停車・通過</translation>
    </message>
    <message>
      <source>Stopped after {time} without a timetable</source>
      <translation>ダイヤが見つからないまま{time}で中断しました</translation>
    </message>
    <message>
      <source>Stops</source>
      <translation>停車駅</translation>
    </message>
    <message>
      <source>Stops and minimum times</source>
      <translation>停車駅と最小時分</translation>
    </message>
    <message>
      <source>Struck-out cells are ignored. To say what a row or a column holds, click its number.</source>
      <translation>取り消し線のセルは無視します。行や列の内容を指定するには、その番号をクリックしてください。</translation>
    </message>
    <message>
      <source>Such as 10 for ten minutes, 2.5, 90 s, or 2 min 30 s</source>
      <translation>例：10（10分）、2.5、90秒、2分30秒</translation>
    </message>
    <message>
      <source>Sun</source>
      <translation>日</translation>
    </message>
    <message>
      <source>Sweeping alpha…</source>
      <translation>αを変えながら計算中…</translation>
    </message>
    <message>
      <source>T&amp;o</source>
      <translation>終着駅(&amp;O)</translation>
    </message>
    <message>
      <source>Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;All files (*)</source>
      <translation>表 (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;すべてのファイル (*)</translation>
    </message>
    <message>
      <source>Takes the fast track to the next station, where there is one.</source>
      <translation>次の駅まで急行線があれば、急行線を走ります。</translation>
    </message>
    <message>
      <source>Text (*.txt)</source>
      <translation>テキスト (*.txt)</translation>
    </message>
    <message>
      <source>Text stays text, and each train stays one line.</source>
      <translation>文字は文字のまま、列車は1本ずつの線として残ります。</translation>
    </message>
    <message>
      <source>That gain is less than the price of the extra instructions.</source>
      <translation>この改善は、増える指令のコストに見合いません。</translation>
    </message>
    <message>
      <source>That was before the latest edit.</source>
      <translation>直前の編集より前の結果です。</translation>
    </message>
    <message>
      <source>That would be a deadlock: the trains would wait for each other for ever.</source>
      <translation>列車が互いを待ち続けるデッドロックになります。</translation>
    </message>
    <message>
      <source>That would be {count} pages; put more hours on each</source>
      <translation>{count}ページになってしまいます。1ページの時間数を増やしてください</translation>
    </message>
    <message>
      <source>The &amp;rows are</source>
      <translation>各行が表す駅(&amp;R)</translation>
    </message>
    <message>
      <source>The JSON holds a number with too many digits</source>
      <translation>JSONに桁数の多すぎる数値があります</translation>
    </message>
    <message>
      <source>The JSON holds more than {limit} objects and lists</source>
      <translation>JSONのオブジェクトとリストの数が上限の{limit}個を超えています</translation>
    </message>
    <message>
      <source>The JSON is nested too deeply</source>
      <translation>JSONの入れ子が深すぎます</translation>
    </message>
    <message>
      <source>The MIQP holds trains beyond the {limit} of the settings.</source>
      <translation>MIQPは、設定の上限（{limit}）を超えて列車を抑止します。</translation>
    </message>
    <message>
      <source>The MIQP's extra instructions save {gain} passenger-minutes each.</source>
      <translation>MIQPの追加の指令の効果は、1件あたり {gain} 人・分です。</translation>
    </message>
    <message>
      <source>The accepted timetable cannot be run any further.</source>
      <translation>採用した整理案では、これ以上運転を続けられません。</translation>
    </message>
    <message>
      <source>The address and the key are never saved. They are forgotten when the window closes.</source>
      <translation>アドレスとキーは保存されず、ウィンドウを閉じると消えます。</translation>
    </message>
    <message>
      <source>The archive holds more than {limit} files</source>
      <translation>アーカイブ内のファイル数が上限の{limit}個を超えています</translation>
    </message>
    <message>
      <source>The arrival at {station} moved too, from {old} to {new}.</source>
      <translation>{station}の着時刻も{old}から{new}に動きました。</translation>
    </message>
    <message>
      <source>The arrival or departure is at exactly this time.</source>
      <translation>着または発を、ちょうどこの時刻にします。</translation>
    </message>
    <message>
      <source>The arrival or departure is at least this much later than planned.</source>
      <translation>着または発が、計画より少なくともこの時分だけ遅れます。</translation>
    </message>
    <message>
      <source>The best {count}</source>
      <translation>上位{count}件</translation>
    </message>
    <message>
      <source>The blockages and speed restrictions concern more than {limit:,} departures in all. Merge or remove some.</source>
      <translation>不通と徐行の対象となる発車が、合わせて {limit:,} 回を超えています。まとめるか、いくつか削除してください。</translation>
    </message>
    <message>
      <source>The blue columns are worked out by rescheduling, so typing does not change them.</source>
      <translation>青い列は運転整理の計算結果なので、入力では変わりません。</translation>
    </message>
    <message>
      <source>The colours and figures are for the plan before its latest edit.</source>
      <translation>色と数値は、直前の編集より前の計画のものです。</translation>
    </message>
    <message>
      <source>The column "{name}" is missing</source>
      <translation>列「{name}」がありません</translation>
    </message>
    <message>
      <source>The cost of arriving late, in passenger-minutes</source>
      <translation>到着の遅れによる不効用（人・分）</translation>
    </message>
    <message>
      <source>The cost of uneven gaps between trains, in passenger-minutes</source>
      <translation>列車間隔の不ぞろいによる不効用（人・分）</translation>
    </message>
    <message>
      <source>The days {days} were not understood, so their trains are taken to run on every day.</source>
      <translation>運転日{days}は解釈できなかったため、その列車は毎日運転とみなしました。</translation>
    </message>
    <message>
      <source>The delay must be from 1 s to {limit}</source>
      <translation>遅れは 1秒から {limit} までにしてください</translation>
    </message>
    <message>
      <source>The delay to try</source>
      <translation>試算する遅延</translation>
    </message>
    <message>
      <source>The demand from {origin} to {destination} is {rate}; it must be from 0 to {limit}</source>
      <translation>{origin}から{destination}への需要が {rate} です。0～{limit}にしてください</translation>
    </message>
    <message>
      <source>The demand is an estimate from how often trains stop at each station.</source>
      <translation>需要は、各駅の停車本数からの推定値です。</translation>
    </message>
    <message>
      <source>The demand is an estimate, and so is every saving.</source>
      <translation>需要は推定値のため、効果もすべて推定値です。</translation>
    </message>
    <message>
      <source>The demand is an estimate.</source>
      <translation>需要は推定値です。</translation>
    </message>
    <message>
      <source>The demand must have {size} rows of {size} numbers, one for each station</source>
      <translation>需要は、駅の数に合わせて{size}行×{size}列の数値にしてください</translation>
    </message>
    <message>
      <source>The demand table gives no unit, so that is a guess from its size.</source>
      <translation>需要表に単位がないため、数値の大きさから推定しました。</translation>
    </message>
    <message>
      <source>The departure from {station} moved too, from {old} to {new}.</source>
      <translation>{station}の発時刻も{old}から{new}に動きました。</translation>
    </message>
    <message>
      <source>The diagram is on the clipboard.</source>
      <translation>ダイヤ図をクリップボードにコピーしました。</translation>
    </message>
    <message>
      <source>The diagram is out of date</source>
      <translation>表示中のダイヤは変更前のものです</translation>
    </message>
    <message>
      <source>The distance along the line.</source>
      <translation>路線に沿った距離（km）です。</translation>
    </message>
    <message>
      <source>The disturbed period</source>
      <translation>乱れている時間帯</translation>
    </message>
    <message>
      <source>The estimate of tracks would rise at: {stations}.</source>
      <translation>次の駅では、番線数の推定値が増えます：{stations}。</translation>
    </message>
    <message>
      <source>The feed has no rail route; its routes have route_type {kinds}</source>
      <translation>フィードに鉄道の系統がありません。含まれる route_type は {kinds} です</translation>
    </message>
    <message>
      <source>The figures come with a result.</source>
      <translation>整理案ができると、数値を表示します。</translation>
    </message>
    <message>
      <source>The file is cut short, in the block that starts on line {line}</source>
      <translation>{line}行目から始まるブロックの途中で、ファイルが終わっています</translation>
    </message>
    <message>
      <source>The file would be over {limit} MB, and could not be opened again</source>
      <translation>ファイルが {limit} MB を超え、開けなくなります</translation>
    </message>
    <message>
      <source>The file's maintenance windows were not read.</source>
      <translation>ファイルの保守間合いは読み込んでいません。</translation>
    </message>
    <message>
      <source>The key "{key}" is given twice in one object</source>
      <translation>1つのオブジェクトにキー「{key}」が2回あります</translation>
    </message>
    <message>
      <source>The key "{key}" is missing</source>
      <translation>キー「{key}」がありません</translation>
    </message>
    <message>
      <source>The key "{key}" is unknown</source>
      <translation>キー「{key}」は使えません</translation>
    </message>
    <message>
      <source>The language changes at the next start.</source>
      <translation>言語は次回の起動時に切り替わります。</translation>
    </message>
    <message>
      <source>The last train cannot leave before the first.</source>
      <translation>終電を初電より前にはできません。</translation>
    </message>
    <message>
      <source>The latest change has no result yet, so nothing was written.</source>
      <translation>最新の変更に対する整理案がまだないため、書き出しませんでした。</translation>
    </message>
    <message>
      <source>The latest change has not been solved</source>
      <translation>最新の変更はまだ計算していません</translation>
    </message>
    <message>
      <source>The latest edit did not change it.</source>
      <translation>直前の編集による変化はありません。</translation>
    </message>
    <message>
      <source>The least time between two arrivals.</source>
      <translation>到着から次の到着までの最小時間です。</translation>
    </message>
    <message>
      <source>The least time between two departures.</source>
      <translation>発車から次の発車までの最小時間です。</translation>
    </message>
    <message>
      <source>The least time from a departure to the next arrival on the same track.</source>
      <translation>同じ番線での、発車から次の到着までの最小時間です。</translation>
    </message>
    <message>
      <source>The least time from a train's arrival until an opposing train leaves onto its single track.</source>
      <translation>列車の到着から、対向列車がその単線区間へ発車するまでの最小時間です。</translation>
    </message>
    <message>
      <source>The least time from the arrival to the departure, in seconds.</source>
      <translation>到着から発車までの最小折り返し時分（秒）です。</translation>
    </message>
    <message>
      <source>The line ends at {station}. Start the train further up.</source>
      <translation>{station}は路線の終端です。手前の駅を始発にしてください。</translation>
    </message>
    <message>
      <source>The line from d to e is blocked for 15 minutes. Drag the box's end to reopen it sooner.</source>
      <translation>d～e間が15分間不通です。枠の端をドラッグすると、運転再開を早められます。</translation>
    </message>
    <message>
      <source>The line needs two different ends, but both are {name}</source>
      <translation>起点と終点は別の駅にしてください。どちらも{name}になっています</translation>
    </message>
    <message>
      <source>The matrix has "{name}" twice</source>
      <translation>OD表に「{name}」が2回あります</translation>
    </message>
    <message>
      <source>The matrix has {rows} rows but {columns} columns; each station needs one of both</source>
      <translation>OD表が{rows}行{columns}列です。各駅に行と列が1つずつ必要です</translation>
    </message>
    <message>
      <source>The model could not be written to the temporary folder: {cause}. Make room there, or set TMPDIR to another folder.</source>
      <translation>モデルを一時フォルダーに書き込めませんでした: {cause}。空き容量を増やすか、TMPDIR に別のフォルダーを指定してください。</translation>
    </message>
    <message>
      <source>The model line is a reconstruction: the paper does not give its timetable in numbers.</source>
      <translation>モデル路線は再現したものです。論文にはダイヤの数値が載っていません。</translation>
    </message>
    <message>
      <source>The most that the advice may add to a train's lateness. The MIQP ignores it.</source>
      <translation>提案によって増やしてよい列車の遅れの上限です。MIQPには適用しません。</translation>
    </message>
    <message>
      <source>The name "{name}" is already in use.</source>
      <translation>「{name}」という名前はすでに使われています。</translation>
    </message>
    <message>
      <source>The name must end in one of {endings}</source>
      <translation>ファイル名の末尾は {endings} のいずれかにしてください</translation>
    </message>
    <message>
      <source>The names do not show which are stations and which are trains. The stations were taken to run down the side: {names}.</source>
      <translation>名前からは駅と列車を区別できません。縦に並んでいるものを駅とみなしました: {names}。</translation>
    </message>
    <message>
      <source>The new line would take the place of unsaved work, so it was not made.</source>
      <translation>未保存の作業が失われるため、新しい路線は作成しませんでした。</translation>
    </message>
    <message>
      <source>The next free one</source>
      <translation>次の空き番号</translation>
    </message>
    <message>
      <source>The next train would leave at {time}; repeat until later.</source>
      <translation>次の列車は{time}発になります。終了時刻をそれ以降にしてください。</translation>
    </message>
    <message>
      <source>The numbers are passen&amp;gers</source>
      <translation>人数の単位(&amp;G)</translation>
    </message>
    <message>
      <source>The original leaves at {time}.</source>
      <translation>元の列車は{time}発です。</translation>
    </message>
    <message>
      <source>The other direction</source>
      <translation>反対方向にする</translation>
    </message>
    <message>
      <source>The other direction too</source>
      <translation>反対方向も含める</translation>
    </message>
    <message>
      <source>The other way round</source>
      <translation>順序を逆にする</translation>
    </message>
    <message>
      <source>The paper's MIQP</source>
      <translation>論文のMIQP</translation>
    </message>
    <message>
      <source>The paper's formulation: slow, and there as a second opinion.</source>
      <translation>論文の定式化です。低速で、検算に使います。</translation>
    </message>
    <message>
      <source>The past</source>
      <translation>実績</translation>
    </message>
    <message>
      <source>The past is estimated from live data</source>
      <translation>過去の時刻はリアルタイム情報からの推定です</translation>
    </message>
    <message>
      <source>The past is estimated from live data.</source>
      <translation>過去の時刻はリアルタイム情報からの推定です。</translation>
    </message>
    <message>
      <source>The period to list</source>
      <translation>一覧にする時間帯</translation>
    </message>
    <message>
      <source>The picture is too small to draw; make it at least 53 mm, or 200 pixels, each way</source>
      <translation>図が小さすぎて描けません。縦横とも53 mm（200ピクセル）以上にしてください</translation>
    </message>
    <message>
      <source>The plan has conflicts of its own ({count}), so some trains run late even without a delay. The first: {conflict}.</source>
      <translation>計画自体に支障が{count}件あるため、遅延がなくても一部の列車が遅れます。最初の支障：{conflict}。</translation>
    </message>
    <message>
      <source>The planned gaps between trains are right as they are, even if tight or uneven.</source>
      <translation>計画の列車間隔は、詰まっていても不ぞろいでも、そのまま正しいものとします。</translation>
    </message>
    <message>
      <source>The planned order cannot be run on single track: trains {trains} wait for each other at {station} about {time}. Give the station another track, or move the crossing.</source>
      <translation>単線では計画の順序で運転できません。{time} 頃、{station} で列車 {trains} が互いを待ち続けます。駅の線路を増やすか、行き違いの駅を変えてください。</translation>
    </message>
    <message>
      <source>The planned order cannot be run with its turnarounds: trains {trains} wait for each other at {station} about {time}. Remove a turnaround, or give the station another track.</source>
      <translation>折り返しを含めると、計画の順序では運転できません。{time}ごろ{station}で、列車 {trains} が互いを待ち続けます。折り返しを削除するか、駅の番線を増やしてください。</translation>
    </message>
    <message>
      <source>The planned order cannot be run with so few trains in a section: trains {trains} wait for each other at {station} about {time}. Allow more trains in the section, or give the station another track.</source>
      <translation>駅間に入れる列車が少ないため、計画の順序で運転できません。{time} 頃、{station} で列車 {trains} が互いを待ち続けます。駅間の閉塞数か駅の線路を増やしてください。</translation>
    </message>
    <message>
      <source>The planned order cannot be run: trains {trains} change order at {station} about {time}, where there are too few tracks. Give the station another track, or move the overtake.</source>
      <translation>計画の順序では運転できません。{time}ごろ{station}で列車 {trains} の順序が入れ替わりますが、番線が足りません。駅の番線を増やすか、待避駅を変えてください。</translation>
    </message>
    <message>
      <source>The printer could not be started</source>
      <translation>印刷を開始できませんでした</translation>
    </message>
    <message>
      <source>The reply is stale: it has not changed for {age}</source>
      <translation>応答が古いままです。{age}の間、更新されていません</translation>
    </message>
    <message>
      <source>The reply is stale: it is older than the snapshot that is shown</source>
      <translation>応答が、表示中のスナップショットより古いものです</translation>
    </message>
    <message>
      <source>The reply was cut off</source>
      <translation>応答が途中で切れました</translation>
    </message>
    <message>
      <source>The result becomes the timetable being run. Its part before this time counts as having happened.</source>
      <translation>整理案を実施ダイヤとします。この時刻より前の部分は実績とみなします。</translation>
    </message>
    <message>
      <source>The result has no timetable; only .json can say why</source>
      <translation>この結果にはダイヤがありません。理由を書き出せるのは .json だけです</translation>
    </message>
    <message>
      <source>The result is out of date: the latest change has not been solved.</source>
      <translation>整理案は最新ではありません。直前の変更はまだ計算されていません。</translation>
    </message>
    <message>
      <source>The result minus doing nothing</source>
      <translation>整理案と整理なしの差</translation>
    </message>
    <message>
      <source>The ring is the result. Doing nothing (grey) has D1 {d1}, D2 {d2} and {lost} lost.</source>
      <translation>輪が整理案です。整理なし（灰色）は、D1 {d1}、D2 {d2}、損失 {lost} です。</translation>
    </message>
    <message>
      <source>The routes have over {limit} calls a day; choose some with --route</source>
      <translation>1日の着発が{limit}件を超えています。系統を絞ってください（--route）</translation>
    </message>
    <message>
      <source>The rule in the way: {rules}.</source>
      <translation>抵触するルール：{rules}。</translation>
    </message>
    <message>
      <source>The rules in the way: {rules}.</source>
      <translation>抵触するルール：{rules}。</translation>
    </message>
    <message>
      <source>The search has found something better, and that is now the advice.</source>
      <translation>より良い整理案が見つかったため、提案をそれに置き換えました。</translation>
    </message>
    <message>
      <source>The second train is planned to leave before the first arrives</source>
      <translation>折り返し列車の発車が、到着列車の到着より前に計画されています</translation>
    </message>
    <message>
      <source>The server answers with HTTP {status}</source>
      <translation>サーバーの応答は HTTP {status} です</translation>
    </message>
    <message>
      <source>The server redirects elsewhere (HTTP {status}); only the address as typed is fetched</source>
      <translation>サーバーが別のアドレスへ転送しようとしています（HTTP {status}）。取得するのは入力されたアドレスだけです</translation>
    </message>
    <message>
      <source>The server refuses access (HTTP {status}); check the API key</source>
      <translation>サーバーにアクセスを拒否されました（HTTP {status}）。APIキーを確認してください</translation>
    </message>
    <message>
      <source>The shortest run to the next station, in seconds, when the train is late.</source>
      <translation>遅れているときの、次の駅までの最小運転時分（秒）です。</translation>
    </message>
    <message>
      <source>The shortest stop, in seconds, when the train is late.</source>
      <translation>遅れているときの最小停車時分（秒）です。</translation>
    </message>
    <message>
      <source>The single track from {one} to {other} has room for a train each way only every {interval}. Run fewer trains, or add a loop.</source>
      <translation>{one}から{other}までの単線には、{interval}ごとに上下1本ずつしか走れません。列車を減らすか、行き違い駅を増やしてください。</translation>
    </message>
    <message>
      <source>The snapshot was taken at {time}, and says nothing of the service day {date}</source>
      <translation>スナップショットは {time} のもので、運行日 {date} の情報はありません</translation>
    </message>
    <message>
      <source>The station is missing</source>
      <translation>駅がありません</translation>
    </message>
    <message>
      <source>The stations have changed, so other diagrams and branches are left out.</source>
      <translation>駅が変わったため、ほかのダイヤと支線は書き出していません。</translation>
    </message>
    <message>
      <source>The stop "{stop}" is not in stops.txt</source>
      <translation>駅「{stop}」が stops.txt にありません</translation>
    </message>
    <message>
      <source>The table counts the passengers of {days} days, so this is an average day.</source>
      <translation>表は{days}日間の人数なので、1日平均に直しました。</translation>
    </message>
    <message>
      <source>The table has more than {limit} cells</source>
      <translation>表のセル数が上限の{limit}個を超えています</translation>
    </message>
    <message>
      <source>The table uses the 12-hour clock. By their order, these trains start after noon</source>
      <translation>この表は12時間制です。並び順から、次の列車は午後の始発とみなしました</translation>
    </message>
    <message>
      <source>The table, as it was understood</source>
      <translation>表の解釈結果</translation>
    </message>
    <message>
      <source>The text is not UTF-8 and was read as {encoding}.</source>
      <translation>文字コードがUTF-8ではないため、{encoding}として読み込みました。</translation>
    </message>
    <message>
      <source>The time limit and the gap must be 0 or more.</source>
      <translation>制限時間とギャップは0以上にしてください。</translation>
    </message>
    <message>
      <source>The time lost, which is being minimised, is {lost}.</source>
      <translation>最小化の対象である損失時間は {lost} です。</translation>
    </message>
    <message>
      <source>The times before now are estimated.</source>
      <translation>現在時刻より前の時刻は推定です。</translation>
    </message>
    <message>
      <source>The times before now are estimated. A train with no update keeps its plan as far as it can.</source>
      <translation>現在時刻より前の時刻は推定です。情報のない列車は、できる限り計画どおりに走るものとします。</translation>
    </message>
    <message>
      <source>The times have several offsets from UTC ({offsets}). All were converted to the first.</source>
      <translation>時刻に複数のUTCオフセット（{offsets}）があります。すべて最初のものに換算しました。</translation>
    </message>
    <message>
      <source>The timetable does not show whether {stretches} is single track. It is taken as double.</source>
      <translation>{stretches}が単線かどうかは時刻表から判別できません。複線として扱っています。</translation>
    </message>
    <message>
      <source>The title of exported pictures.</source>
      <translation>書き出す図の表題になります。</translation>
    </message>
    <message>
      <source>The tracks of the selected station. Click a station's name to choose it.</source>
      <translation>選択した駅の番線を表示します。駅は駅名をクリックして選びます。</translation>
    </message>
    <message>
      <source>The tracks serve both directions together. One is then a halt, and two are a crossing loop.</source>
      <translation>番線を上下の列車で共用します。1なら棒線駅、2なら行き違い可能駅です。</translation>
    </message>
    <message>
      <source>The train does not run, or ends short. Its passengers take other trains.</source>
      <translation>列車を運休するか、途中で打ち切ります。旅客はほかの列車に乗ります。</translation>
    </message>
    <message>
      <source>The train has failed: any other may pass it</source>
      <translation>故障列車として、どの列車にも追い越しを許可する</translation>
    </message>
    <message>
      <source>The train on line {line}</source>
      <translation>{line}行目の列車</translation>
    </message>
    <message>
      <source>The train that it becomes.</source>
      <translation>折り返し後の列車です。</translation>
    </message>
    <message>
      <source>The trains are too few or too regular to tell single from double track, so double was assumed: {stretches}.</source>
      <translation>列車が少ないか規則的すぎて単線か複線かを判別できないため、複線としました：{stretches}。</translation>
    </message>
    <message>
      <source>The two are really one train, so its passengers stay aboard.</source>
      <translation>2本は実際には1本の列車で、乗客は乗ったままです。</translation>
    </message>
    <message>
      <source>The two parts of a through train must run in the same direction</source>
      <translation>直通列車の前後の列車は同じ方向でなければなりません</translation>
    </message>
    <message>
      <source>The value of "{key}" is not of the kind that qETRC writes</source>
      <translation>「{key}」の値がqETRCの形式と異なります</translation>
    </message>
    <message>
      <source>The whole diagram</source>
      <translation>ダイヤ全体</translation>
    </message>
    <message>
      <source>The whole train</source>
      <translation>全区間</translation>
    </message>
    <message>
      <source>The workbook is damaged ({cause})</source>
      <translation>ブックが壊れています（{cause}）</translation>
    </message>
    <message>
      <source>The worst places for a delay</source>
      <translation>遅延の影響が大きい箇所</translation>
    </message>
    <message>
      <source>The zip archive is damaged or locked ({cause})</source>
      <translation>zipアーカイブが壊れているか、パスワードで保護されています（{cause}）</translation>
    </message>
    <message>
      <source>The {cost} passenger-minutes that the plan's own conflicts cost are left out.</source>
      <translation>計画自体の支障による {cost} 人・分は含みません。</translation>
    </message>
    <message>
      <source>The {count} instructions of this group work only together. They save {minutes} passenger-minutes of delay.</source>
      <translation>この組の{count}件の指令は、そろって初めて効果があります。遅延を {minutes} 人・分 減らします。</translation>
    </message>
    <message>
      <source>The {rows} rows of {columns} cells do not fit from here.</source>
      <translation>{rows}行×{columns}列は、この位置からは収まりません。</translation>
    </message>
    <message>
      <source>Their alpha, demand or rules differ, so lower need not be better.</source>
      <translation>α、需要、ルールのいずれかが異なるため、小さいほうが良いとは限りません。</translation>
    </message>
    <message>
      <source>Theme</source>
      <translation>テーマ</translation>
    </message>
    <message>
      <source>Then the best so far is kept. Automatic is {usual} s, and {miqp} s for the MIQP.</source>
      <translation>この時間で探索を終えます。自動では{usual}秒（MIQPは{miqp}秒）です。</translation>
    </message>
    <message>
      <source>There are no trains yet. Start a new line or open a timetable from the File menu.</source>
      <translation>列車がまだありません。［ファイル］メニューから、路線を新規作成するかダイヤを開いてください。</translation>
    </message>
    <message>
      <source>There are {count} "{key}", and the limit is {limit}</source>
      <translation>「{key}」が{count}件あります。上限は{limit}件です</translation>
    </message>
    <message>
      <source>There is no advice yet.</source>
      <translation>提案はまだありません。</translation>
    </message>
    <message>
      <source>There is no advice, because no timetable was found.</source>
      <translation>ダイヤが見つからなかったため、提案はありません。</translation>
    </message>
    <message>
      <source>There is no encoding called "{encoding}"</source>
      <translation>「{encoding}」という文字コードはありません</translation>
    </message>
    <message>
      <source>There is no engine "{name}"; choose tree or highs.</source>
      <translation>「{name}」というエンジンはありません。tree か highs を選んでください。</translation>
    </message>
    <message>
      <source>There is no station "{name}"</source>
      <translation>「{name}」という駅はありません</translation>
    </message>
    <message>
      <source>There is no train "{name}"</source>
      <translation>「{name}」という列車はありません</translation>
    </message>
    <message>
      <source>There is no train to paste. Select one and copy it first.</source>
      <translation>貼り付ける列車がありません。先に列車を選択してコピーしてください。</translation>
    </message>
    <message>
      <source>There is no train type "{name}"</source>
      <translation>「{name}」という列車種別はありません</translation>
    </message>
    <message>
      <source>These cannot hold together: {parts}.</source>
      <translation>これらの条件は両立しません：{parts}。</translation>
    </message>
    <message>
      <source>These figures are an estimate, until you type or paste your own.</source>
      <translation>入力または貼り付けをするまで、これらの数値は推定値です。</translation>
    </message>
    <message>
      <source>These footnote marks were not acted on: {marks}.</source>
      <translation>次の注記記号は反映していません: {marks}。</translation>
    </message>
    <message>
      <source>These pins cannot hold together: {parts}.</source>
      <translation>これらの発順指定は両立しません：{parts}。</translation>
    </message>
    <message>
      <source>These stations have no demand in the table: {names}.</source>
      <translation>次の駅は表に需要がありません：{names}。</translation>
    </message>
    <message>
      <source>These would go with it, or change:</source>
      <translation>次の項目も削除または変更されます。</translation>
    </message>
    <message>
      <source>They contradict each other, whatever the other rules.</source>
      <translation>ほかのルールにかかわらず、互いに矛盾しています。</translation>
    </message>
    <message>
      <source>This &amp;column holds…</source>
      <translation>この列の内容(&amp;C)…</translation>
    </message>
    <message>
      <source>This &amp;row holds…</source>
      <translation>この行の内容(&amp;R)…</translation>
    </message>
    <message>
      <source>This cannot hold: {parts}.</source>
      <translation>この条件は守れません：{parts}。</translation>
    </message>
    <message>
      <source>This is the recovery if {delay}.</source>
      <translation>「{delay}」の場合の整理案です。</translation>
    </message>
    <message>
      <source>This kind of document cannot be read; save it as .xlsx, without a password, or as CSV</source>
      <translation>この種類の文書は読み込めません。パスワードなしの .xlsx か、CSVで保存してください</translation>
    </message>
    <message>
      <source>This line has no trains yet. Add one with Plan &gt; New train.</source>
      <translation>この路線にはまだ列車がありません。「計画」メニューから列車を追加してください。</translation>
    </message>
    <message>
      <source>This pin cannot hold: {parts}.</source>
      <translation>この発順指定は守れません：{parts}。</translation>
    </message>
    <message>
      <source>This result is worse for passengers than doing nothing, by {minutes} passenger-minutes.</source>
      <translation>整理なしに比べ、旅客の損失が {minutes} 人・分 増えます。</translation>
    </message>
    <message>
      <source>This result saves {minutes} passenger-minutes against doing nothing.</source>
      <translation>整理なしに比べ、旅客の損失が {minutes} 人・分 減ります。</translation>
    </message>
    <message>
      <source>This scenario</source>
      <translation>このシナリオ</translation>
    </message>
    <message>
      <source>This scenario is too large for the paper's formulation: trains may meet in {count} pairs, and the limit is {limit}. Use the tree engine, or fewer trains or stations.</source>
      <translation>このシナリオは論文の定式化には大きすぎます。出会う可能性のある列車の組が {count} 組あり、上限は {limit} 組です。tree エンジンを使うか、列車や駅を減らしてください。</translation>
    </message>
    <message>
      <source>Through</source>
      <translation>直通</translation>
    </message>
    <message>
      <source>Through trains taken from the file: {count}.</source>
      <translation>ファイルから読み込んだ直通：{count}件。</translation>
    </message>
    <message>
      <source>Thu</source>
      <translation>木</translation>
    </message>
    <message>
      <source>Tick at least one route.</source>
      <translation>系統を1つ以上選んでください。</translation>
    </message>
    <message>
      <source>Time</source>
      <translation>時刻</translation>
    </message>
    <message>
      <source>Time limit</source>
      <translation>制限時間</translation>
    </message>
    <message>
      <source>Time lost</source>
      <translation>損失時間</translation>
    </message>
    <message>
      <source>Time lost, passenger-minutes</source>
      <translation>損失時間（人・分）</translation>
    </message>
    <message>
      <source>Time of day: in each hour, the demand is multiplied by</source>
      <translation>時間帯別の係数（各時間帯の需要に掛けます）</translation>
    </message>
    <message>
      <source>Time to change</source>
      <translation>乗換時分</translation>
    </message>
    <message>
      <source>Time-of-day profile</source>
      <translation>時間帯別の係数</translation>
    </message>
    <message>
      <source>Times</source>
      <translation>時刻</translation>
    </message>
    <message>
      <source>Times are in passenger-minutes, and trains have room for all.</source>
      <translation>時間の単位は人・分です。列車の定員は考えません。</translation>
    </message>
    <message>
      <source>Times run backward: it leaves {station} at {departure}, but arrives there at {arrival}</source>
      <translation>時刻が逆転しています。{station}が{arrival}着なのに、{departure}発です</translation>
    </message>
    <message>
      <source>Times run backward: it reaches {there} at {arrival}, but leaves {here} at {departure}</source>
      <translation>時刻が逆転しています。{here}が{departure}発なのに、{there}が{arrival}着です</translation>
    </message>
    <message>
      <source>Times run backward: train {train} has {later} at {station}, after {earlier}</source>
      <translation>時刻が逆転しています。{train}列車は{earlier}の後に、{station}で{later}になっています</translation>
    </message>
    <message>
      <source>Times without a station were taken for departures from the station before: {places}.</source>
      <translation>駅名のない時刻は、直前の駅の発時刻とみなしました: {places}。</translation>
    </message>
    <message>
      <source>Times without an hour take it from the train's other times: {places}.</source>
      <translation>分だけの時刻は、同じ列車のほかの時刻から時を補いました: {places}。</translation>
    </message>
    <message>
      <source>Timetable</source>
      <translation>時刻表</translation>
    </message>
    <message>
      <source>Timetables ({patterns});;All files (*)</source>
      <translation>時刻表 ({patterns});;すべてのファイル (*)</translation>
    </message>
    <message>
      <source>To</source>
      <translation>着駅</translation>
    </message>
    <message>
      <source>To</source>
      <comment>of a train</comment>
      <translation>終着駅</translation>
    </message>
    <message>
      <source>To fix a time, type it in the optimised column.</source>
      <translation>時刻を固定するには、「整理案」の列に入力してください。</translation>
    </message>
    <message>
      <source>To {station}</source>
      <translation>{station}着</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>許容誤差</translation>
    </message>
    <message>
      <source>Took the date {date}; these routes run from {first} to {last}.</source>
      <translation>{date}のダイヤを読み込みました。これらの系統の運行期間は{first}～{last}です。</translation>
    </message>
    <message>
      <source>Took the demand of the line {name}.</source>
      <translation>路線「{name}」の需要を読み込みました。</translation>
    </message>
    <message>
      <source>Took the demand of {taken}, out of: {all}.</source>
      <translation>{all}のうち、{taken}の需要を使いました。</translation>
    </message>
    <message>
      <source>Took the demand on the sheet {name}.</source>
      <translation>シート{name}の需要を使いました。</translation>
    </message>
    <message>
      <source>Took the diagram {name}, out of: {names}.</source>
      <translation>ダイヤ「{name}」を読み込みました。候補：{names}。</translation>
    </message>
    <message>
      <source>Took the line from {origin} to {toward}, out of: {lines}.</source>
      <translation>{origin}～{toward}の線区を読み込みました。候補：{lines}。</translation>
    </message>
    <message>
      <source>Took the routes {routes}, and left out: {others}.</source>
      <translation>系統 {routes} を読み込みました。除外した系統：{others}。</translation>
    </message>
    <message>
      <source>Took the routes {routes}.</source>
      <translation>系統 {routes} を読み込みました。</translation>
    </message>
    <message>
      <source>Took the rows of the demand for destinations.</source>
      <translation>需要表の行を着駅とみなしました。</translation>
    </message>
    <message>
      <source>Took the rows of the demand for origins.</source>
      <translation>需要表の行を発駅とみなしました。</translation>
    </message>
    <message>
      <source>Took the stations' codes from {name}.</source>
      <translation>駅コードを {name} から読み込みました。</translation>
    </message>
    <message>
      <source>Took these types by their names to carry no passengers: {types}.</source>
      <translation>名前から、次の種別は旅客を乗せないと判断しました：{types}。</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>合計</translation>
    </message>
    <message>
      <source>Toward</source>
      <translation>区間の終端</translation>
    </message>
    <message>
      <source>Trac&amp;k occupancy</source>
      <translation>番線の使用状況(&amp;K)</translation>
    </message>
    <message>
      <source>Track</source>
      <translation>番線</translation>
    </message>
    <message>
      <source>Track
clearance
(s)</source>
      <translation>番線の
発着時隔
（秒）</translation>
    </message>
    <message>
      <source>Track closed</source>
      <translation>番線使用停止</translation>
    </message>
    <message>
      <source>Track occupancy</source>
      <translation>番線の使用状況</translation>
    </message>
    <message>
      <source>Tracks</source>
      <translation>番線</translation>
    </message>
    <message>
      <source>Tracks</source>
      <comment>how many</comment>
      <translation>番線数</translation>
    </message>
    <message>
      <source>Tracks at {station}</source>
      <translation>{station}の番線</translation>
    </message>
    <message>
      <source>Trade-off</source>
      <translation>トレードオフ</translation>
    </message>
    <message>
      <source>Train</source>
      <translation>列車</translation>
    </message>
    <message>
      <source>Train graph</source>
      <translation>ダイヤ図</translation>
    </message>
    <message>
      <source>Train numbers</source>
      <translation>列車番号</translation>
    </message>
    <message>
      <source>Train types</source>
      <translation>列車種別</translation>
    </message>
    <message>
      <source>Train {train}</source>
      <translation>{train}列車</translation>
    </message>
    <message>
      <source>Train {train} does not run through {station}; it runs from {first} to {last}</source>
      <translation>{train}列車は{station}を通りません。運転区間は{first}～{last}です</translation>
    </message>
    <message>
      <source>Train {train} ends at {station} and does not run on from it</source>
      <translation>{train}列車は{station}止まりで、その先へは運転しません</translation>
    </message>
    <message>
      <source>Train {train} runs both up and down the file's rows, which OuDia cannot hold</source>
      <translation>{train}列車はファイルの駅順を上下両方向に走るため、OuDia形式では表せません</translation>
    </message>
    <message>
      <source>Train {train} starts at {station}</source>
      <translation>{train}列車は{station}始発です</translation>
    </message>
    <message>
      <source>Train {train} was at {station} at {time}, before now ({now}), and what has happened stays. Disturb a later moment, or move now back.</source>
      <translation>{train}列車の{station}の時刻{time}は現在時刻（{now}）より前で、実績は変更できません。もっと後の時刻を指定するか、現在時刻を戻してください。</translation>
    </message>
    <message>
      <source>Trains</source>
      <translation>列車</translation>
    </message>
    <message>
      <source>Trains</source>
      <comment>how many</comment>
      <translation>列車本数</translation>
    </message>
    <message>
      <source>Trains end, and others start minutes later in the same direction, at: {stations}. They may be through trains. To link them, use Infer in the Turnarounds panel, or --infer-turnarounds.</source>
      <translation>終着の数分後に同じ方向の列車が始発する駅があります：{stations}。直通列車の可能性があります。つなぐには「折り返し」パネルの「推定」または --infer-turnarounds を使います。</translation>
    </message>
    <message>
      <source>Trains from</source>
      <translation>区間の始端</translation>
    </message>
    <message>
      <source>Trains left out, since the file marks them as cancelled</source>
      <translation>ファイルで運休とされているため、除外した列車</translation>
    </message>
    <message>
      <source>Trains left out, since their times run backward</source>
      <translation>時刻が逆転しているため、除外した列車</translation>
    </message>
    <message>
      <source>Trains left out, since they have no time on the line</source>
      <translation>この線区に時刻がないため、除外した列車</translation>
    </message>
    <message>
      <source>Trains left out, since they run on no section of the line</source>
      <translation>この線区のどの区間も走らないため、除外した列車</translation>
    </message>
    <message>
      <source>Trains taken for expresses, by the stations that they pass: {count}.</source>
      <translation>通過駅から急行とみなした列車：{count}本。</translation>
    </message>
    <message>
      <source>Trains that are marked as taking another route were taken to pass these stations: {names}.</source>
      <translation>他線区経由の記号がある列車は、次の駅を通過するものとみなしました: {names}。</translation>
    </message>
    <message>
      <source>Trains that leave the line or turn back, and were cut to it</source>
      <translation>線区外へ出るか途中で向きを変えるため、線区内の部分だけを残した列車</translation>
    </message>
    <message>
      <source>Trains that lost workings, since they no longer start, call or end there</source>
      <translation>始発・停車・終着の駅が変わったため、作業を削除した列車</translation>
    </message>
    <message>
      <source>Trains that repeat an earlier number, and got a suffix</source>
      <translation>列車番号が重複するため、枝番を付けた列車</translation>
    </message>
    <message>
      <source>Trains that share their times, and are probably coupled or else run side by side; they are kept as separate trains, so give coupled ones the same delay</source>
      <translation>時刻が同じで、併結または並走とみられる列車。別々の列車として扱うので、併結なら同じ遅れを与えてください</translation>
    </message>
    <message>
      <source>Trains that start before 03:00, taken to run after midnight: {count}.</source>
      <translation>始発が03:00より前のため、深夜0時以降の運転とみなした列車：{count}本。</translation>
    </message>
    <message>
      <source>Trains that stop on both sides &amp;stop here too</source>
      <translation>両隣の駅に停車する列車は、この駅にも停車させる(&amp;S)</translation>
    </message>
    <message>
      <source>Trains to add: {count}.</source>
      <translation>{count}本を追加します。</translation>
    </message>
    <message>
      <source>Trains with no number, named # and their place in the file: {count}.</source>
      <translation>列車番号がなく、# とファイル内の順番で名付けた列車：{count}本。</translation>
    </message>
    <message>
      <source>Trains with times that the feed calls approximate, but that are taken as planned</source>
      <translation>フィードでは目安とされている時刻を、計画時刻として扱った列車</translation>
    </message>
    <message>
      <source>Trains without a type, taken as {type}</source>
      <translation>種別がないため{type}とみなした列車</translation>
    </message>
    <message>
      <source>Trains {one} and {other} run in opposite directions, and the section from {station} to {onward} is not single track</source>
      <translation>列車 {one} と {other} は方向が逆で、{station}〜{onward} 間は単線ではありません</translation>
    </message>
    <message>
      <source>Travel time</source>
      <translation>旅行時間</translation>
    </message>
    <message>
      <source>Tree search</source>
      <translation>木探索</translation>
    </message>
    <message>
      <source>Tries this delay at every departure of the day, and measures what it costs passengers.</source>
      <translation>終日のすべての発車にこの遅延を1件ずつ与え、旅客の遅延を試算します。</translation>
    </message>
    <message>
      <source>Trips left out, since the feed lacks their route or service</source>
      <translation>系統または運行日の定義がフィードにないため、除外した便</translation>
    </message>
    <message>
      <source>Trips of one block that are not linked, since the second starts before the first ends</source>
      <translation>前の便の終着より先に次の便が発車するため、つながなかった同一運用の便</translation>
    </message>
    <message>
      <source>Trips that skip stops, but still make them in the scenario</source>
      <translation>通過に変更された駅があるものの、シナリオでは停車のままにした便</translation>
    </message>
    <message>
      <source>Trips whose on-demand stops were left out, since those have no fixed place or time</source>
      <translation>場所や時刻が決まっていないデマンド停車を省いた便</translation>
    </message>
    <message>
      <source>True or False</source>
      <translation>True か False</translation>
    </message>
    <message>
      <source>Try it everywhere</source>
      <translation>全発車で試算</translation>
    </message>
    <message>
      <source>Tue</source>
      <translation>火</translation>
    </message>
    <message>
      <source>Turnaround</source>
      <translation>折り返し</translation>
    </message>
    <message>
      <source>Turnaround of {one} into {other}</source>
      <translation>{one}列車から{other}列車への折り返し</translation>
    </message>
    <message>
      <source>Turnarounds</source>
      <translation>折り返し</translation>
    </message>
    <message>
      <source>Turnarounds are inferred from the times.</source>
      <translation>折り返しは時刻からの推定です。</translation>
    </message>
    <message>
      <source>Turnarounds taken from the file: {count}.</source>
      <translation>ファイルから読み込んだ折り返し：{count}件。</translation>
    </message>
    <message>
      <source>Turnarounds that the file cannot hold</source>
      <translation>ファイルに書けない折り返し</translation>
    </message>
    <message>
      <source>Turnarounds that the plan suggests: {count}. Through trains: {through}. They are a guess from the times. Add them?</source>
      <translation>計画から推定した折り返し：{count}件、直通：{through}件。時刻からの推測です。追加しますか？</translation>
    </message>
    <message>
      <source>Two "{key}" are called "{name}"; names must differ</source>
      <translation>「{key}」に「{name}」が2つあります。別の名前にしてください</translation>
    </message>
    <message>
      <source>Two points on one station make a stop</source>
      <translation>同じ駅に2点を置くと停車</translation>
    </message>
    <message>
      <source>Type</source>
      <translation>種別</translation>
    </message>
    <message>
      <source>Type a time here to start a new train at that station.</source>
      <translation>ここに時刻を入力すると、その駅を始発とする列車を作成します。</translation>
    </message>
    <message>
      <source>Type a time: 615 is 06:15, 61530 is 06:15:30, and two digits are minutes. Ctrl+J and Ctrl+L shift by a minute; Space stops or passes; F8 shows the graph.</source>
      <translation>時刻を入力します。615 は 06:15、61530 は 06:15:30、2桁は分です。Ctrl+J と Ctrl+L で1分ずらし、Space で停車・通過、F8 でダイヤ図を表示します。</translation>
    </message>
    <message>
      <source>Type of new trains</source>
      <translation>新しい列車の種別</translation>
    </message>
    <message>
      <source>Type over a value to change it. Italics and ? mark estimates. Each heading has a tooltip.</source>
      <translation>値は上書き入力で変更できます。斜体と「?」は推定値です。見出しにポインターを合わせると説明が出ます。</translation>
    </message>
    <message>
      <source>Type {type}</source>
      <translation>種別「{type}」</translation>
    </message>
    <message>
      <source>Types</source>
      <translation>列車種別</translation>
    </message>
    <message>
      <source>US Letter, landscape</source>
      <translation>USレター 横</translation>
    </message>
    <message>
      <source>Under {count} min late</source>
      <translation>遅れ{count}分未満</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>元に戻す</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>単位</translation>
    </message>
    <message>
      <source>University</source>
      <translation>大学前</translation>
    </message>
    <message>
      <source>Untitled</source>
      <translation>無題</translation>
    </message>
    <message>
      <source>Up</source>
      <translation>上り</translation>
    </message>
    <message>
      <source>Up only</source>
      <translation>上りのみ</translation>
    </message>
    <message>
      <source>Up trains only</source>
      <translation>上り列車のみ</translation>
    </message>
    <message>
      <source>Up, to {station}</source>
      <translation>上り（{station}方面）</translation>
    </message>
    <message>
      <source>Updates not used, since their trips are unknown to the feed</source>
      <translation>フィードにない便のため、使わなかった情報</translation>
    </message>
    <message>
      <source>Updates not used, since they add trips to the timetable</source>
      <translation>時刻表にない臨時便のため、使わなかった情報</translation>
    </message>
    <message>
      <source>Updates not used, since they repeat an earlier one's trip</source>
      <translation>同じ便の情報が先にあるため、使わなかった情報</translation>
    </message>
    <message>
      <source>Updates with predictions that were not used, since the trip has no such stop</source>
      <translation>その便にない停車駅の予測があり、それを使わなかった便</translation>
    </message>
    <message>
      <source>Updates with predictions that were not used, since they are absurdly early or late</source>
      <translation>極端に早いか遅い予測があり、それを使わなかった便</translation>
    </message>
    <message>
      <source>Valley line</source>
      <translation>渓谷線</translation>
    </message>
    <message>
      <source>Valley line: a crossing is moved</source>
      <translation>渓谷線：行き違い変更</translation>
    </message>
    <message>
      <source>Valley line: single track</source>
      <translation>渓谷線：単線</translation>
    </message>
    <message>
      <source>Waiting for a snapshot…</source>
      <translation>スナップショットを待っています…</translation>
    </message>
    <message>
      <source>Waiting train</source>
      <translation>接続待ちの列車</translation>
    </message>
    <message>
      <source>Waits for it</source>
      <translation>待たせる列車</translation>
    </message>
    <message>
      <source>Wall display, 4K</source>
      <translation>大型ディスプレイ（4K）</translation>
    </message>
    <message>
      <source>Warning</source>
      <translation>注意</translation>
    </message>
    <message>
      <source>Warning: {message}</source>
      <translation>警告：{message}</translation>
    </message>
    <message>
      <source>Warning: {message}. This is allowed, since the plan has it so.</source>
      <translation>注意：{message}。計画どおりなので許容されます。</translation>
    </message>
    <message>
      <source>Warning: {text}</source>
      <translation>注意：{text}</translation>
    </message>
    <message>
      <source>Warnings in the plan</source>
      <translation>計画上の注意</translation>
    </message>
    <message>
      <source>Wed</source>
      <translation>水</translation>
    </message>
    <message>
      <source>Weigh the morning and evening &amp;peaks more than the night</source>
      <translation>朝夕のラッシュ時に多く、夜間に少なく配分する(&amp;P)</translation>
    </message>
    <message>
      <source>What a handle moves</source>
      <translation>ハンドルで動かす範囲</translation>
    </message>
    <message>
      <source>What happens if nobody steps in: every train keeps its planned order</source>
      <translation>何も手配せず、全列車が計画どおりの順序で走った場合</translation>
    </message>
    <message>
      <source>What if not</source>
      <translation>行わない場合</translation>
    </message>
    <message>
      <source>What if not?</source>
      <translation>行わない場合</translation>
    </message>
    <message>
      <source>What is cancelled</source>
      <translation>運休区間</translation>
    </message>
    <message>
      <source>What is earlier has already happened.</source>
      <translation>これより前は実績です。</translation>
    </message>
    <message>
      <source>What is in view</source>
      <translation>表示中の範囲</translation>
    </message>
    <message>
      <source>What lies before it has happened.</source>
      <translation>これより前は実績として扱います。</translation>
    </message>
    <message>
      <source>Whatever the do-nothing timetable puts before now has happened, and is not rescheduled.</source>
      <translation>整理なしのダイヤで現在時刻より前の発着は実績とみなし、変更しません。</translation>
    </message>
    <message>
      <source>Where a delay hurts</source>
      <translation>遅延に弱い箇所</translation>
    </message>
    <message>
      <source>Which instructions to list</source>
      <translation>表示する指令</translation>
    </message>
    <message>
      <source>Whole day</source>
      <translation>終日</translation>
    </message>
    <message>
      <source>Width</source>
      <translation>幅</translation>
    </message>
    <message>
      <source>Window</source>
      <translation>ウィンドウ</translation>
    </message>
    <message>
      <source>With one track at d out of use, the rapids cannot pass the locals there.</source>
      <translation>dの番線が1本使えず、普通はここで快速を待避できません。</translation>
    </message>
    <message>
      <source>Without it, and with the others followed, the delay rises by {rise} passenger-minutes.</source>
      <translation>この指令だけを省くと、旅客の遅延は {rise} 人・分増えます。</translation>
    </message>
    <message>
      <source>Without it, the best found has {delay} passenger-minutes of delay, with {count} instructions.</source>
      <translation>この指令を使わない最良の案は、旅客の遅延が {delay} 人・分、指令が {count} 件です。</translation>
    </message>
    <message>
      <source>Working</source>
      <translation>計算中</translation>
    </message>
    <message>
      <source>Worst: {places}</source>
      <translation>影響の大きい箇所：{places}</translation>
    </message>
    <message>
      <source>Wrote {path}</source>
      <translation>{path} に書き出しました</translation>
    </message>
    <message>
      <source>Wrote {path}.</source>
      <translation>{path} に書き出しました。</translation>
    </message>
    <message>
      <source>You are changing the plan. Drag a train, or one of its handles; Shift takes all later times along, Ctrl+Shift all earlier ones. Del deletes.</source>
      <translation>計画を編集中です。スジかハンドルをドラッグします。Shiftで以降の時刻、Ctrl+Shiftで以前の時刻も動きます。Delで削除します。</translation>
    </message>
    <message>
      <source>You are disturbing the day, so the plan was not changed.</source>
      <translation>運転整理モードなので、計画は変更していません。</translation>
    </message>
    <message>
      <source>You can fix this time, and have the rest fitted round it.</source>
      <translation>この時刻を固定して、ほかの時刻を合わせることができます。</translation>
    </message>
    <message>
      <source>Your own decisions call for it.</source>
      <translation>指定された手配によって必要になる指令です。</translation>
    </message>
    <message>
      <source>Zoom &amp;in</source>
      <translation>拡大(&amp;I)</translation>
    </message>
    <message>
      <source>Zoom &amp;out</source>
      <translation>縮小(&amp;O)</translation>
    </message>
    <message>
      <source>Zoom about the pointer; with Shift only time, with Alt only distance</source>
      <translation>ポインターを中心に拡大・縮小。Shiftで時間軸のみ、Altで距離軸のみ</translation>
    </message>
    <message>
      <source>Zoom one axis</source>
      <translation>一方の軸だけ拡大・縮小</translation>
    </message>
    <message>
      <source>a day</source>
      <translation>1日あたり</translation>
    </message>
    <message>
      <source>a faster train that is ahead stays ahead</source>
      <translation>先行している優等列車は先行を続ける</translation>
    </message>
    <message>
      <source>a list</source>
      <translation>リスト</translation>
    </message>
    <message>
      <source>a list in square brackets</source>
      <translation>角かっこで囲んだリスト</translation>
    </message>
    <message>
      <source>a minute</source>
      <translation>1分あたり</translation>
    </message>
    <message>
      <source>a month</source>
      <translation>1か月あたり</translation>
    </message>
    <message>
      <source>a number</source>
      <translation>数値</translation>
    </message>
    <message>
      <source>a section holds only so many trains</source>
      <translation>駅間に入れる列車の数には限りがあります</translation>
    </message>
    <message>
      <source>a station has too few tracks for it</source>
      <translation>駅の番線が足りない</translation>
    </message>
    <message>
      <source>a time and all after it</source>
      <translation>その時刻以降</translation>
    </message>
    <message>
      <source>a time and all before it</source>
      <translation>その時刻以前</translation>
    </message>
    <message>
      <source>a time such as "07:30:00"</source>
      <translation>"07:30:00" のような時刻</translation>
    </message>
    <message>
      <source>a week</source>
      <translation>1週間あたり</translation>
    </message>
    <message>
      <source>a whole number</source>
      <translation>整数</translation>
    </message>
    <message>
      <source>a year</source>
      <translation>1年あたり</translation>
    </message>
    <message>
      <source>adds 1 passenger-minute</source>
      <translation>1 人・分 増加</translation>
    </message>
    <message>
      <source>adds {minutes} passenger-minutes</source>
      <translation>{minutes} 人・分 増加</translation>
    </message>
    <message>
      <source>also delays {trains}</source>
      <translation>{trains}に波及</translation>
    </message>
    <message>
      <source>also delays {trains} and {count} more</source>
      <translation>{trains}ほか{count}本に波及</translation>
    </message>
    <message>
      <source>an hour</source>
      <translation>1時間あたり</translation>
    </message>
    <message>
      <source>an object in curly brackets</source>
      <translation>波かっこで囲んだオブジェクト</translation>
    </message>
    <message>
      <source>and {count} more</source>
      <translation>ほか{count}件</translation>
    </message>
    <message>
      <source>arr</source>
      <translation>着</translation>
    </message>
    <message>
      <source>bring {train} in before {other}</source>
      <translation>着順変更、{train}列車を{other}列車より先着</translation>
    </message>
    <message>
      <source>cancel {train}</source>
      <translation>{train}列車を運休</translation>
    </message>
    <message>
      <source>cancelled</source>
      <translation>運休</translation>
    </message>
    <message>
      <source>changing</source>
      <translation>乗り換え</translation>
    </message>
    <message>
      <source>date: "{text}" is not a date; write it as YYYY-MM-DD</source>
      <translation>date：「{text}」は日付ではありません。YYYY-MM-DD の形で指定してください</translation>
    </message>
    <message>
      <source>delays no other train</source>
      <translation>他の列車への波及なし</translation>
    </message>
    <message>
      <source>dep</source>
      <translation>発</translation>
    </message>
    <message>
      <source>destinations</source>
      <translation>着駅</translation>
    </message>
    <message>
      <source>diagramapp ended before the changes to {name} were saved. Restore them?</source>
      <translation>「{name}」の変更を保存する前にdiagramappが終了しました。復元しますか？</translation>
    </message>
    <message>
      <source>difference</source>
      <translation>差</translation>
    </message>
    <message>
      <source>end {train} here</source>
      <translation>{train}列車を当駅で打ち切り</translation>
    </message>
    <message>
      <source>follows from your decisions</source>
      <translation>指定した判断による</translation>
    </message>
    <message>
      <source>frequencies.txt, trip {trip}</source>
      <translation>frequencies.txt の便 {trip}</translation>
    </message>
    <message>
      <source>group {group}, which adds {minutes} passenger-minutes</source>
      <translation>グループ{group}：{minutes} 人・分 増加</translation>
    </message>
    <message>
      <source>group {group}, which saves {minutes} passenger-minutes</source>
      <translation>グループ{group}：{minutes} 人・分 削減</translation>
    </message>
    <message>
      <source>group {number}</source>
      <translation>グループ{number}</translation>
    </message>
    <message>
      <source>hold {train} for {span} to wait for {feeder}, until {until}</source>
      <translation>{train}列車を{until}まで抑止（{span}。{feeder}列車の接続待ち）</translation>
    </message>
    <message>
      <source>hold {train} for {span}, until {until}</source>
      <translation>{train}列車を{until}まで抑止（{span}）</translation>
    </message>
    <message>
      <source>hold {train} outside for {span}, until {until}</source>
      <translation>{train}列車を{until}まで機外で抑止（{span}）</translation>
    </message>
    <message>
      <source>let {train} pass {other}, on track {track}</source>
      <translation>{other}列車は{train}列車を待避（追い越す列車は{track}番線）</translation>
    </message>
    <message>
      <source>let {train} pass {other}, on track {track} (instead of at {planned})</source>
      <translation>{other}列車は{train}列車を待避（{planned}から変更。追い越す列車は{track}番線）</translation>
    </message>
    <message>
      <source>mm</source>
      <translation>mm</translation>
    </message>
    <message>
      <source>no delay</source>
      <translation>遅れなし</translation>
    </message>
    <message>
      <source>now</source>
      <translation>現在</translation>
    </message>
    <message>
      <source>one time</source>
      <translation>その時刻のみ</translation>
    </message>
    <message>
      <source>opposing trains can cross only at a station</source>
      <translation>対向列車は駅でしか行き違えません</translation>
    </message>
    <message>
      <source>optimised</source>
      <translation>整理案</translation>
    </message>
    <message>
      <source>origins</source>
      <translation>発駅</translation>
    </message>
    <message>
      <source>over {minutes} min late</source>
      <translation>{minutes}分を超える遅れ</translation>
    </message>
    <message>
      <source>passes</source>
      <translation>通過</translation>
    </message>
    <message>
      <source>pixels</source>
      <translation>ピクセル</translation>
    </message>
    <message>
      <source>riding</source>
      <translation>乗車</translation>
    </message>
    <message>
      <source>saves 1 passenger-minute</source>
      <translation>1 人・分 削減</translation>
    </message>
    <message>
      <source>saves {minutes} passenger-minutes</source>
      <translation>{minutes} 人・分 削減</translation>
    </message>
    <message>
      <source>send {train} on without waiting for {other} to pass</source>
      <translation>{train}列車は{other}列車の待避を取りやめて先行</translation>
    </message>
    <message>
      <source>send {train} out ahead of {other}</source>
      <translation>発順変更、{train}列車を{other}列車より先発</translation>
    </message>
    <message>
      <source>start</source>
      <translation>始発</translation>
    </message>
    <message>
      <source>stop_times.txt, trip {trip}</source>
      <translation>stop_times.txt の便 {trip}</translation>
    </message>
    <message>
      <source>stops</source>
      <translation>停車</translation>
    </message>
    <message>
      <source>text</source>
      <translation>文字列</translation>
    </message>
    <message>
      <source>text in quotes</source>
      <translation>引用符で囲んだ文字列</translation>
    </message>
    <message>
      <source>the file was cut short, so the disk may be full</source>
      <translation>ファイルが途中で切れています。ディスクがいっぱいの可能性があります</translation>
    </message>
    <message>
      <source>the run of {train} to here is {by} too short</source>
      <translation>{train}列車の当駅までの運転時分が {by} 不足しています</translation>
    </message>
    <message>
      <source>the stop of {train} is {by} too short</source>
      <translation>{train}列車の停車時分が {by} 不足しています</translation>
    </message>
    <message>
      <source>the whole train</source>
      <translation>スジ全体</translation>
    </message>
    <message>
      <source>though the plan has no train left</source>
      <translation>計画では列車なし</translation>
    </message>
    <message>
      <source>track</source>
      <translation>番線</translation>
    </message>
    <message>
      <source>train {train} from {station}</source>
      <translation>{station}から{train}列車</translation>
    </message>
    <message>
      <source>trains of one rank keep their planned order</source>
      <translation>同じ等級の列車は計画の順序を保つ</translation>
    </message>
    <message>
      <source>transfers.txt: "{text}" is not a transfer_type</source>
      <translation>transfers.txt: 「{text}」は transfer_type の値ではありません</translation>
    </message>
    <message>
      <source>true or false</source>
      <translation>true または false</translation>
    </message>
    <message>
      <source>unit must be one of {units}</source>
      <translation>unit には {units} のいずれかを指定してください</translation>
    </message>
    <message>
      <source>waiting</source>
      <translation>待ち</translation>
    </message>
    <message>
      <source>what has happened before {now} stays</source>
      <translation>{now}より前の実績は変えられない</translation>
    </message>
    <message>
      <source>where the plan lets a slower train pass a faster, the two keep their planned order</source>
      <translation>計画で下位の列車が優等列車を追い越す場合、その2本は計画の順序を保つ</translation>
    </message>
    <message>
      <source>who miss their last train</source>
      <translation>最終列車に乗れない人</translation>
    </message>
    <message>
      <source>with no train left</source>
      <translation>列車がない場合の加算</translation>
    </message>
    <message>
      <source>yours</source>
      <translation>指定</translation>
    </message>
    <message>
      <source>{action}; {other} waits until {until}</source>
      <translation>{action}。{other}列車は{until}発</translation>
    </message>
    <message>
      <source>{age} old</source>
      <translation>{age}前</translation>
    </message>
    <message>
      <source>{argument} must be a list of names</source>
      <translation>{argument} には名前のリストを指定してください</translation>
    </message>
    <message>
      <source>{argument} must be a list of pairs of stations</source>
      <translation>{argument} には駅の組のリストを指定してください</translation>
    </message>
    <message>
      <source>{arriving} can only form a train that starts where it ends, later, and that no other forms.</source>
      <translation>{arriving}列車の折り返しにできるのは、その終着駅をあとから出る始発列車で、ほかの列車の折り返しになっていないものだけです。</translation>
    </message>
    <message>
      <source>{column} is "{text}", but must be a whole number from {least}</source>
      <translation>{column} が「{text}」になっています。{least}以上の整数にしてください</translation>
    </message>
    <message>
      <source>{cost} passenger-minutes</source>
      <translation>{cost} 人・分</translation>
    </message>
    <message>
      <source>{count} aboard</source>
      <translation>乗車{count}人</translation>
    </message>
    <message>
      <source>{count} days</source>
      <translation>{count}日</translation>
    </message>
    <message>
      <source>{count} instructions leave the delay at {delay} passenger-minutes.</source>
      <translation>指令{count}件を出しても、旅客の遅延は {delay} 人・分のままです。</translation>
    </message>
    <message>
      <source>{count} instructions raise the delay from {delay} to {after} passenger-minutes.</source>
      <translation>指令{count}件で、旅客の遅延は {delay} 人・分から {after} 人・分に増えます。</translation>
    </message>
    <message>
      <source>{count} instructions save {change} of {delay} passenger-minutes of delay.</source>
      <translation>指令{count}件で、旅客の遅延 {delay} 人・分のうち {change} 人・分を減らせます。</translation>
    </message>
    <message>
      <source>{count} more times moved, starting at {station} by {shift}.</source>
      <translation>ほかに{count}件の時刻が動きました（{station}で{shift}）。</translation>
    </message>
    <message>
      <source>{count} ms</source>
      <translation>{count}ミリ秒</translation>
    </message>
    <message>
      <source>{count} or more</source>
      <translation>{count}以上</translation>
    </message>
    <message>
      <source>{count} s</source>
      <translation>{count}秒</translation>
    </message>
    <message>
      <source>{count} stations over {km:g} km.</source>
      <translation>{count}駅、全長{km:g} km。</translation>
    </message>
    <message>
      <source>{count} trains</source>
      <translation>{count}本</translation>
    </message>
    <message>
      <source>{delay}, and others may pass it</source>
      <translation>{delay}（追い越し可）</translation>
    </message>
    <message>
      <source>{delay}, may be passed</source>
      <translation>{delay} 追い越し可</translation>
    </message>
    <message>
      <source>{duration}, where others take {usual}</source>
      <translation>{duration}、他の列車は{usual}</translation>
    </message>
    <message>
      <source>{event} (estimated)</source>
      <translation>{event}（推定）</translation>
    </message>
    <message>
      <source>{first} before {second}</source>
      <translation>{first}列車を{second}列車より先発</translation>
    </message>
    <message>
      <source>{flag} does not apply to this kind of file</source>
      <translation>{flag} はこの種類のファイルには使えません</translation>
    </message>
    <message>
      <source>{found} is not a disturbance; expected one of: {kinds}</source>
      <translation>{found} は乱れ・手配ではありません。次のいずれかを指定してください：{kinds}</translation>
    </message>
    <message>
      <source>{heading} ({count}): {trains}.</source>
      <translation>{heading}（{count}本）：{trains}。</translation>
    </message>
    <message>
      <source>{hours} h</source>
      <translation>{hours}時間</translation>
    </message>
    <message>
      <source>{km} km in {duration}</source>
      <translation>{km} kmを{duration}</translation>
    </message>
    <message>
      <source>{later} must be further along the line than {earlier}.</source>
      <translation>{later}のキロ程は、{earlier}より先にしてください。</translation>
    </message>
    <message>
      <source>{line} ({count} trains)</source>
      <translation>{line}（{count}本）</translation>
    </message>
    <message>
      <source>{line} via {stations}</source>
      <translation>{line}（{stations}経由）</translation>
    </message>
    <message>
      <source>{line}, not via {stations}</source>
      <translation>{line}（{stations}を経由しない）</translation>
    </message>
    <message>
      <source>{measure}, in passenger-minutes</source>
      <translation>{measure}（人・分）</translation>
    </message>
    <message>
      <source>{menu} menu</source>
      <translation>［{menu}］メニュー</translation>
    </message>
    <message>
      <source>{message}. Did you mean "{name}"?</source>
      <translation>{message}。「{name}」ではありませんか？</translation>
    </message>
    <message>
      <source>{minutes} min</source>
      <translation>{minutes}分</translation>
    </message>
    <message>
      <source>{names} and {count} more</source>
      <translation>{names} ほか{count}件</translation>
    </message>
    <message>
      <source>{name} (out of date)</source>
      <translation>{name}（未更新）</translation>
    </message>
    <message>
      <source>{name} has unsaved changes. Save them?</source>
      <translation>「{name}」には未保存の変更があります。保存しますか？</translation>
    </message>
    <message>
      <source>{name}: arrives {arrival}, {lateness}, on {rides}</source>
      <translation>{name}：{arrival}着（{lateness}）、{rides}</translation>
    </message>
    <message>
      <source>{name}: no train is left</source>
      <translation>{name}：乗れる列車がありません</translation>
    </message>
    <message>
      <source>{name}: {what}</source>
      <translation>{name}：{what}</translation>
    </message>
    <message>
      <source>{one} forms {other}</source>
      <translation>{one}列車から{other}列車への折り返し</translation>
    </message>
    <message>
      <source>{one} reaches {station} at {arrival}, and leaves as {other} at {departure}.</source>
      <translation>{one}列車は{station}に{arrival}着、折り返し{other}列車として{departure}発です。</translation>
    </message>
    <message>
      <source>{onward} waits at {station} for {feeder}</source>
      <translation>{onward}列車 {station}で{feeder}列車の接続待ち</translation>
    </message>
    <message>
      <source>{onward} waits for {feeder}</source>
      <translation>{onward}列車 {feeder}列車の接続待ち</translation>
    </message>
    <message>
      <source>{origin} to {destination}: {rate:.6g} passengers a minute</source>
      <translation>{origin} → {destination}：毎分{rate:.6g}人</translation>
    </message>
    <message>
      <source>{origin} → {destination}: {after} passenger-minutes, against {before} for doing nothing</source>
      <translation>{origin} → {destination}：{after} 人・分（整理なしでは {before}）</translation>
    </message>
    <message>
      <source>{path}: Cannot write it: {cause}</source>
      <translation>{path}: 書き込めません：{cause}</translation>
    </message>
    <message>
      <source>{path}: Two outputs cannot go to the same file</source>
      <translation>{path}: 2つの出力を同じファイルには書き出せません</translation>
    </message>
    <message>
      <source>{place}: No repeated train fits between the trains before and after it.</source>
      <translation>{place}: 前後の列車の間に、繰り返しの列車は入りません。</translation>
    </message>
    <message>
      <source>{place}: Wrote out the repeated trains, {count} of them, which start from {first} to {last}.</source>
      <translation>{place}: 繰り返しの列車{count}本（始発時刻{first}～{last}）を展開しました。</translation>
    </message>
    <message>
      <source>{rule} ({meaning})</source>
      <translation>{rule}（{meaning}）</translation>
    </message>
    <message>
      <source>{rule} at {station}, {time}: {fault}</source>
      <translation>{station} {time}［{rule}］{fault}</translation>
    </message>
    <message>
      <source>{rule} between {station} and {toward}, {time}: {fault}</source>
      <translation>{rule}（{station}〜{toward} 間、{time}）：{fault}</translation>
    </message>
    <message>
      <source>{seconds} s</source>
      <translation>{seconds}秒</translation>
    </message>
    <message>
      <source>{second} leaves {station} after {first}</source>
      <translation>{station}で{first}列車を{second}列車より先発</translation>
    </message>
    <message>
      <source>{second} waits at {station} to cross {first}</source>
      <translation>{second} は {station} で {first} との行き違いを待つ</translation>
    </message>
    <message>
      <source>{second} waits to cross {first}</source>
      <translation>{second}は{first}と行き違い待ち</translation>
    </message>
    <message>
      <source>{section} blocked, {span}</source>
      <translation>{section} 不通 {span}</translation>
    </message>
    <message>
      <source>{section} slowed by {by} a section, {span}</source>
      <translation>{section} 徐行（1駅間あたり {by} 増延）{span}</translation>
    </message>
    <message>
      <source>{span} gained</source>
      <translation>{span}短縮</translation>
    </message>
    <message>
      <source>{span} late</source>
      <translation>{span}遅れ</translation>
    </message>
    <message>
      <source>{stations} stations, {trains} trains</source>
      <translation>{stations}駅、列車{trains}本</translation>
    </message>
    <message>
      <source>{stretch} cannot be both single and double track</source>
      <translation>{stretch}を単線と複線の両方に指定することはできません</translation>
    </message>
    <message>
      <source>{stretch} looks like single track, but these trains meet on it, so double was assumed: {trains}.</source>
      <translation>{stretch}は単線のようですが、次の列車が駅間ですれ違うため複線としました：{trains}。</translation>
    </message>
    <message>
      <source>{stretch} looks like single track, but trains overtake on it, so double was assumed.</source>
      <translation>{stretch}は単線のようですが、駅間で追い越しがあるため複線としました。</translation>
    </message>
    <message>
      <source>{text} is not a number of passengers</source>
      <translation>{text} は人数として読めません</translation>
    </message>
    <message>
      <source>{text} is one time too many for {station}. Is the name of a station missing?</source>
      <translation>{text}は{station}の時刻としては余分です。駅名が抜けていませんか</translation>
    </message>
    <message>
      <source>{text} needs one exact interval, as in "then every 30 minutes until"</source>
      <translation>{text}には、「この間30分毎」のように一定の間隔が必要です</translation>
    </message>
    <message>
      <source>{text} would be midnight, far from the train's other times. Correct it or delete it</source>
      <translation>{text}は0時を表しますが、この列車のほかの時刻から離れすぎています。直すか消してください</translation>
    </message>
    <message>
      <source>{text} {more}</source>
      <comment>two sentences</comment>
      <translation>{text}{more}</translation>
    </message>
    <message>
      <source>{time} at {station}: {action}</source>
      <translation>{time} {station}：{action}</translation>
    </message>
    <message>
      <source>{train} arrives {by} too soon after {ahead}</source>
      <translation>{train}列車の到着が、{ahead}列車に対して {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} at {time}</source>
      <translation>{train}列車 {time}</translation>
    </message>
    <message>
      <source>{train} cancelled</source>
      <translation>{train}列車 運休</translation>
    </message>
    <message>
      <source>{train} cannot be at {station} at {time}, since it leaves {previous} at {left}.</source>
      <translation>{train}列車は{previous}を{left}に発車するため、{station}を{time}にはできません。</translation>
    </message>
    <message>
      <source>{train} crosses {other} here (instead of at {planned})</source>
      <translation>{train}列車と{other}列車は当駅で行き違い（{planned}から変更）</translation>
    </message>
    <message>
      <source>{train} ends at {station} at {time}.</source>
      <translation>{train}列車は{station}に{time}終着です。</translation>
    </message>
    <message>
      <source>{train} ends here</source>
      <translation>{train}列車 打ち切り</translation>
    </message>
    <message>
      <source>{train} ends short at {station}</source>
      <translation>{train}列車 {station}で打ち切り</translation>
    </message>
    <message>
      <source>{train} enters a full section, {by} before {ahead} has left it</source>
      <translation>{train} が、{ahead} の到着より {by} 早く、空きのない駅間に入ります</translation>
    </message>
    <message>
      <source>{train} enters the section {by} before it reopens</source>
      <translation>{train}列車が運転再開の {by} 前に区間へ進入します</translation>
    </message>
    <message>
      <source>{train} finds no open track, by {by}</source>
      <translation>{train}列車の入れる番線がありません（{by} 不足）</translation>
    </message>
    <message>
      <source>{train} is on none of the station's tracks</source>
      <translation>{train}列車が駅のどの番線にも入っていません</translation>
    </message>
    <message>
      <source>{train} is {by} off the time that it must keep</source>
      <translation>{train}列車が、守るべき時刻から {by} ずれています</translation>
    </message>
    <message>
      <source>{train} is {by} too early</source>
      <translation>{train}列車が {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} leaves with no room ahead, {by} before the line reopens</source>
      <translation>{train}列車が次の駅に入れないまま、運転再開の {by} 前に発車します</translation>
    </message>
    <message>
      <source>{train} leaves {by} too soon after {ahead}</source>
      <translation>{train}列車の発車が、{ahead}列車に対して {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} leaves {by} too soon after {ahead} arrives</source>
      <translation>{train}列車の発車が、{ahead}列車の到着に対して {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} leaves {station} at {time}</source>
      <translation>{train}列車 {station} {time}発に指定</translation>
    </message>
    <message>
      <source>{train} leaves {station} {by} late</source>
      <translation>{train}列車 {station}を {by} 延発</translation>
    </message>
    <message>
      <source>{train} leaving {station} at {time}</source>
      <translation>{train}列車 {station} {time}発</translation>
    </message>
    <message>
      <source>{train} meets {ahead} head-on</source>
      <translation>{train} と {ahead} が駅間で正面から出会います</translation>
    </message>
    <message>
      <source>{train} must call here unless it is cancelled, and only then</source>
      <translation>{train}列車の当駅での運転の有無が、運休の指定と合いません</translation>
    </message>
    <message>
      <source>{train} must leave after {ahead}, and is {by} too early</source>
      <translation>{train}列車は{ahead}列車の後に発車する必要があり、{by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} now has {time} from {station} to {onward}, but needs {minimum}.</source>
      <translation>{train}の{station}→{onward}は{time}になりましたが、{minimum}必要です。</translation>
    </message>
    <message>
      <source>{train} now stops at {station} for {time}, but needs {minimum}.</source>
      <translation>{train}の{station}での停車は{time}になりましたが、{minimum}必要です。</translation>
    </message>
    <message>
      <source>{train} passes {ahead} on the way here, and arrives {by} too early</source>
      <translation>{train}列車が駅間で{ahead}列車を追い越し、到着が {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} reaches {station} at {time}</source>
      <translation>{train}列車 {station} {time}着に指定</translation>
    </message>
    <message>
      <source>{train} reaches {station} {by} late</source>
      <translation>{train}列車 {station}に {by} 延着</translation>
    </message>
    <message>
      <source>{train} runs through other stations than this line has.</source>
      <translation>{train}列車の経由する駅が、この路線の駅と合いません。</translation>
    </message>
    <message>
      <source>{train} takes the track of {ahead} {by} too soon</source>
      <translation>{train}列車が{ahead}列車の番線に入るのが {by} 早すぎます</translation>
    </message>
    <message>
      <source>{train} waits at {station} for…</source>
      <translation>{train}列車が{station}で待つ相手は…</translation>
    </message>
    <message>
      <source>{train} would run outside the service day, which lasts from 00:00 to {end}.</source>
      <translation>{train}列車が運転日の範囲（00:00～{end}）を外れます。</translation>
    </message>
    <message>
      <source>{train}, arrival at {station}</source>
      <translation>{train}列車 {station}着</translation>
    </message>
    <message>
      <source>{train}, departure from {station}</source>
      <translation>{train}列車 {station}発</translation>
    </message>
    <message>
      <source>{train}, leaving at {time}</source>
      <translation>{train}列車（{time}発）</translation>
    </message>
    <message>
      <source>{train}, {station}, arrival</source>
      <translation>{train}列車 {station}着</translation>
    </message>
    <message>
      <source>{train}, {station}, departure</source>
      <translation>{train}列車 {station}発</translation>
    </message>
    <message>
      <source>{type} express</source>
      <translation>{type}（急行）</translation>
    </message>
    <message>
      <source>{type} or faster</source>
      <translation>{type}以上</translation>
    </message>
    <message>
      <source>{type}, empty</source>
      <translation>{type}（回送）</translation>
    </message>
    <message>
      <source>{type}, with passengers</source>
      <translation>{type}（客扱い）</translation>
    </message>
    <message>
      <source>{width} x {height} pixels</source>
      <translation>{width} × {height} ピクセル</translation>
    </message>
    <message>
      <source>{width} x {height} pixels is too large a picture; lower the size or the resolution</source>
      <translation>{width} × {height} ピクセルの画像は大きすぎます。サイズか解像度を下げてください</translation>
    </message>
    <message>
      <source>… The rest of the warnings need a larger picture.</source>
      <translation>…残りの注意を表示するには、図を大きくしてください。</translation>
    </message>
  </context>
</TS>
