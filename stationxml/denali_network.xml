<?xml version='1.0' encoding='UTF-8'?>
<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.2">
  <Source>obspy-gnss</Source>
  <Module>obspy-gnss</Module>
  <ModuleURI/>
  <Created>2026-01-01T00:00:00.000000Z</Created>
  <Network code="XX" startDate="2002-11-02T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX">
    <Description>Example: the stations in table 1 of Bilich et al. (2008)</Description>
    <TotalNumberStations>28</TotalNumberStations>
    <Station code="ALBH" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ALBH">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">48.3898</Latitude>
      <Longitude unit="DEGREES">-123.4875</Longitude>
      <Elevation unit="METERS">31.7</Elevation>
      <Site>
        <Name>ALBH</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA BENCHMARK ACT</Description>
        <Model>AOA BENCHMARK ACT</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T EMRA</Description>
        <Model>AOAD/M_T EMRA</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ALBH__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.3898</Latitude>
        <Longitude unit="DEGREES">-123.4875</Longitude>
        <Elevation unit="METERS">31.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T EMRA</Description>
          <Model>AOAD/M_T EMRA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ALBH__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.3898</Latitude>
        <Longitude unit="DEGREES">-123.4875</Longitude>
        <Elevation unit="METERS">31.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T EMRA</Description>
          <Model>AOAD/M_T EMRA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ALBH__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.3898</Latitude>
        <Longitude unit="DEGREES">-123.4875</Longitude>
        <Elevation unit="METERS">31.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T EMRA</Description>
          <Model>AOAD/M_T EMRA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="AMC2" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_AMC2">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">38.8031</Latitude>
      <Longitude unit="DEGREES">-104.5246</Longitude>
      <Elevation unit="METERS">1912.4</Elevation>
      <Site>
        <Name>AMC2</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH Z-12</Description>
        <Model>ASHTECH Z-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T</Description>
        <Model>AOAD/M_T</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_AMC2__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">38.8031</Latitude>
        <Longitude unit="DEGREES">-104.5246</Longitude>
        <Elevation unit="METERS">1912.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_AMC2__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">38.8031</Latitude>
        <Longitude unit="DEGREES">-104.5246</Longitude>
        <Elevation unit="METERS">1912.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_AMC2__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">38.8031</Latitude>
        <Longitude unit="DEGREES">-104.5246</Longitude>
        <Elevation unit="METERS">1912.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="BREW" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_BREW">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">48.1315</Latitude>
      <Longitude unit="DEGREES">-119.6826</Longitude>
      <Elevation unit="METERS">238.6</Elevation>
      <Site>
        <Name>BREW</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH UZ-12</Description>
        <Model>ASHTECH UZ-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna ASH701945C_M SCIT</Description>
        <Model>ASH701945C_M SCIT</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_BREW__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.1315</Latitude>
        <Longitude unit="DEGREES">-119.6826</Longitude>
        <Elevation unit="METERS">238.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945C_M SCIT</Description>
          <Model>ASH701945C_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_BREW__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.1315</Latitude>
        <Longitude unit="DEGREES">-119.6826</Longitude>
        <Elevation unit="METERS">238.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945C_M SCIT</Description>
          <Model>ASH701945C_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_BREW__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.1315</Latitude>
        <Longitude unit="DEGREES">-119.6826</Longitude>
        <Elevation unit="METERS">238.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945C_M SCIT</Description>
          <Model>ASH701945C_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="DRA2" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DRA2">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">49.3226</Latitude>
      <Longitude unit="DEGREES">-119.625</Longitude>
      <Elevation unit="METERS">542.2</Elevation>
      <Site>
        <Name>DRA2</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA BENCHMARK ACT</Description>
        <Model>AOA BENCHMARK ACT</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T</Description>
        <Model>AOAD/M_T</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DRA2__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.3226</Latitude>
        <Longitude unit="DEGREES">-119.625</Longitude>
        <Elevation unit="METERS">542.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DRA2__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.3226</Latitude>
        <Longitude unit="DEGREES">-119.625</Longitude>
        <Elevation unit="METERS">542.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DRA2__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.3226</Latitude>
        <Longitude unit="DEGREES">-119.625</Longitude>
        <Elevation unit="METERS">542.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT</Description>
          <Model>AOA BENCHMARK ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="DSLK" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DSLK">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">58.4358</Latitude>
      <Longitude unit="DEGREES">-129.989</Longitude>
      <Elevation unit="METERS">818.3</Elevation>
      <Site>
        <Name>DSLK</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DSLK__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.4358</Latitude>
        <Longitude unit="DEGREES">-129.989</Longitude>
        <Elevation unit="METERS">818.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DSLK__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.4358</Latitude>
        <Longitude unit="DEGREES">-129.989</Longitude>
        <Elevation unit="METERS">818.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_DSLK__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.4358</Latitude>
        <Longitude unit="DEGREES">-129.989</Longitude>
        <Elevation unit="METERS">818.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="ELDD" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ELDD">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">58.972</Latitude>
      <Longitude unit="DEGREES">-135.2223</Longitude>
      <Elevation unit="METERS">10.2</Elevation>
      <Site>
        <Name>ELDD</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 5700</Description>
        <Model>TRIMBLE 5700</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM41249.00</Description>
        <Model>TRM41249.00</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ELDD__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.972</Latitude>
        <Longitude unit="DEGREES">-135.2223</Longitude>
        <Elevation unit="METERS">10.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ELDD__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.972</Latitude>
        <Longitude unit="DEGREES">-135.2223</Longitude>
        <Elevation unit="METERS">10.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ELDD__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.972</Latitude>
        <Longitude unit="DEGREES">-135.2223</Longitude>
        <Elevation unit="METERS">10.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="ESQM" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ESQM">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">48.4293</Latitude>
      <Longitude unit="DEGREES">-123.4287</Longitude>
      <Elevation unit="METERS">21.1</Elevation>
      <Site>
        <Name>ESQM</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4700</Description>
        <Model>TRIMBLE 4700</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM33429.20+GP</Description>
        <Model>TRM33429.20+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ESQM__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.4293</Latitude>
        <Longitude unit="DEGREES">-123.4287</Longitude>
        <Elevation unit="METERS">21.1</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ESQM__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.4293</Latitude>
        <Longitude unit="DEGREES">-123.4287</Longitude>
        <Elevation unit="METERS">21.1</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_ESQM__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.4293</Latitude>
        <Longitude unit="DEGREES">-123.4287</Longitude>
        <Elevation unit="METERS">21.1</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="FAIR" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FAIR">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">64.978</Latitude>
      <Longitude unit="DEGREES">-147.4992</Longitude>
      <Elevation unit="METERS">319.8</Elevation>
      <Site>
        <Name>FAIR</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH UZ-12</Description>
        <Model>ASHTECH UZ-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T JPLA</Description>
        <Model>AOAD/M_T JPLA</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FAIR__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">64.978</Latitude>
        <Longitude unit="DEGREES">-147.4992</Longitude>
        <Elevation unit="METERS">319.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLA</Description>
          <Model>AOAD/M_T JPLA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FAIR__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">64.978</Latitude>
        <Longitude unit="DEGREES">-147.4992</Longitude>
        <Elevation unit="METERS">319.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLA</Description>
          <Model>AOAD/M_T JPLA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FAIR__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">64.978</Latitude>
        <Longitude unit="DEGREES">-147.4992</Longitude>
        <Elevation unit="METERS">319.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLA</Description>
          <Model>AOAD/M_T JPLA</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH UZ-12</Description>
          <Model>ASHTECH UZ-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="FNEL" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FNEL">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">58.8053</Latitude>
      <Longitude unit="DEGREES">-122.7321</Longitude>
      <Elevation unit="METERS">439.8</Elevation>
      <Site>
        <Name>FNEL</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FNEL__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.8053</Latitude>
        <Longitude unit="DEGREES">-122.7321</Longitude>
        <Elevation unit="METERS">439.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FNEL__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.8053</Latitude>
        <Longitude unit="DEGREES">-122.7321</Longitude>
        <Elevation unit="METERS">439.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FNEL__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">58.8053</Latitude>
        <Longitude unit="DEGREES">-122.7321</Longitude>
        <Elevation unit="METERS">439.8</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="FS32" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FS32">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">59.1487</Latitude>
      <Longitude unit="DEGREES">-135.347</Longitude>
      <Elevation unit="METERS">8.2</Elevation>
      <Site>
        <Name>FS32</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 5700</Description>
        <Model>TRIMBLE 5700</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM41249.00</Description>
        <Model>TRM41249.00</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FS32__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.1487</Latitude>
        <Longitude unit="DEGREES">-135.347</Longitude>
        <Elevation unit="METERS">8.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FS32__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.1487</Latitude>
        <Longitude unit="DEGREES">-135.347</Longitude>
        <Elevation unit="METERS">8.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FS32__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.1487</Latitude>
        <Longitude unit="DEGREES">-135.347</Longitude>
        <Elevation unit="METERS">8.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM41249.00</Description>
          <Model>TRM41249.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 5700</Description>
          <Model>TRIMBLE 5700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="FTSJ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FTSJ">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">56.255</Latitude>
      <Longitude unit="DEGREES">-120.8486</Longitude>
      <Elevation unit="METERS">708.5</Elevation>
      <Site>
        <Name>FTSJ</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FTSJ__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">56.255</Latitude>
        <Longitude unit="DEGREES">-120.8486</Longitude>
        <Elevation unit="METERS">708.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FTSJ__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">56.255</Latitude>
        <Longitude unit="DEGREES">-120.8486</Longitude>
        <Elevation unit="METERS">708.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FTSJ__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">56.255</Latitude>
        <Longitude unit="DEGREES">-120.8486</Longitude>
        <Elevation unit="METERS">708.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="FVPK" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FVPK">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">33.6623</Latitude>
      <Longitude unit="DEGREES">-117.9357</Longitude>
      <Elevation unit="METERS">-11.5</Elevation>
      <Site>
        <Name>FVPK</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH Z-12</Description>
        <Model>ASHTECH Z-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna ASH701933B_M SCIT</Description>
        <Model>ASH701933B_M SCIT</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FVPK__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6623</Latitude>
        <Longitude unit="DEGREES">-117.9357</Longitude>
        <Elevation unit="METERS">-11.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701933B_M SCIT</Description>
          <Model>ASH701933B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FVPK__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6623</Latitude>
        <Longitude unit="DEGREES">-117.9357</Longitude>
        <Elevation unit="METERS">-11.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701933B_M SCIT</Description>
          <Model>ASH701933B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_FVPK__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6623</Latitude>
        <Longitude unit="DEGREES">-117.9357</Longitude>
        <Elevation unit="METERS">-11.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701933B_M SCIT</Description>
          <Model>ASH701933B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="GODE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_GODE">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">39.0216</Latitude>
      <Longitude unit="DEGREES">-76.8269</Longitude>
      <Elevation unit="METERS">14.2</Elevation>
      <Site>
        <Name>GODE</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA SNR-8000 ACT</Description>
        <Model>AOA SNR-8000 ACT</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T JPLM</Description>
        <Model>AOAD/M_T JPLM</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_GODE__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">39.0216</Latitude>
        <Longitude unit="DEGREES">-76.8269</Longitude>
        <Elevation unit="METERS">14.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLM</Description>
          <Model>AOAD/M_T JPLM</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT</Description>
          <Model>AOA SNR-8000 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_GODE__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">39.0216</Latitude>
        <Longitude unit="DEGREES">-76.8269</Longitude>
        <Elevation unit="METERS">14.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLM</Description>
          <Model>AOAD/M_T JPLM</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT</Description>
          <Model>AOA SNR-8000 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_GODE__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">39.0216</Latitude>
        <Longitude unit="DEGREES">-76.8269</Longitude>
        <Elevation unit="METERS">14.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T JPLM</Description>
          <Model>AOAD/M_T JPLM</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT</Description>
          <Model>AOA SNR-8000 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="HNSC" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_HNSC">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">59.2423</Latitude>
      <Longitude unit="DEGREES">-135.5178</Longitude>
      <Elevation unit="METERS">10.5</Elevation>
      <Site>
        <Name>HNSC</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00-GP</Description>
        <Model>TRM22020.00-GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_HNSC__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2423</Latitude>
        <Longitude unit="DEGREES">-135.5178</Longitude>
        <Elevation unit="METERS">10.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_HNSC__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2423</Latitude>
        <Longitude unit="DEGREES">-135.5178</Longitude>
        <Elevation unit="METERS">10.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_HNSC__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2423</Latitude>
        <Longitude unit="DEGREES">-135.5178</Longitude>
        <Elevation unit="METERS">10.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="INVM" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_INVM">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">50.5092</Latitude>
      <Longitude unit="DEGREES">-116.0286</Longitude>
      <Elevation unit="METERS">828.2</Elevation>
      <Site>
        <Name>INVM</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_INVM__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.5092</Latitude>
        <Longitude unit="DEGREES">-116.0286</Longitude>
        <Elevation unit="METERS">828.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_INVM__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.5092</Latitude>
        <Longitude unit="DEGREES">-116.0286</Longitude>
        <Elevation unit="METERS">828.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_INVM__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.5092</Latitude>
        <Longitude unit="DEGREES">-116.0286</Longitude>
        <Elevation unit="METERS">828.2</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="MSOL" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_MSOL">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">46.9294</Latitude>
      <Longitude unit="DEGREES">-114.1089</Longitude>
      <Elevation unit="METERS">958.5</Elevation>
      <Site>
        <Name>MSOL</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM33429.00+GP</Description>
        <Model>TRM33429.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_MSOL__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">46.9294</Latitude>
        <Longitude unit="DEGREES">-114.1089</Longitude>
        <Elevation unit="METERS">958.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.00+GP</Description>
          <Model>TRM33429.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_MSOL__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">46.9294</Latitude>
        <Longitude unit="DEGREES">-114.1089</Longitude>
        <Elevation unit="METERS">958.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.00+GP</Description>
          <Model>TRM33429.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_MSOL__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">46.9294</Latitude>
        <Longitude unit="DEGREES">-114.1089</Longitude>
        <Elevation unit="METERS">958.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.00+GP</Description>
          <Model>TRM33429.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="OEOC" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_OEOC">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">33.7658</Latitude>
      <Longitude unit="DEGREES">-117.7401</Longitude>
      <Elevation unit="METERS">358.6</Elevation>
      <Site>
        <Name>OEOC</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH Z-12</Description>
        <Model>ASHTECH Z-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna ASH701945B_M SCIT</Description>
        <Model>ASH701945B_M SCIT</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_OEOC__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.7658</Latitude>
        <Longitude unit="DEGREES">-117.7401</Longitude>
        <Elevation unit="METERS">358.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_OEOC__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.7658</Latitude>
        <Longitude unit="DEGREES">-117.7401</Longitude>
        <Elevation unit="METERS">358.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_OEOC__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.7658</Latitude>
        <Longitude unit="DEGREES">-117.7401</Longitude>
        <Elevation unit="METERS">358.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="PGC4" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PGC4">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">48.6485</Latitude>
      <Longitude unit="DEGREES">-123.451</Longitude>
      <Elevation unit="METERS">3.6</Elevation>
      <Site>
        <Name>PGC4</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4700</Description>
        <Model>TRIMBLE 4700</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM33429.20+GP</Description>
        <Model>TRM33429.20+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PGC4__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.6485</Latitude>
        <Longitude unit="DEGREES">-123.451</Longitude>
        <Elevation unit="METERS">3.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PGC4__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.6485</Latitude>
        <Longitude unit="DEGREES">-123.451</Longitude>
        <Elevation unit="METERS">3.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PGC4__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">48.6485</Latitude>
        <Longitude unit="DEGREES">-123.451</Longitude>
        <Elevation unit="METERS">3.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM33429.20+GP</Description>
          <Model>TRM33429.20+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4700</Description>
          <Model>TRIMBLE 4700</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="PRDS" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PRDS">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">50.8713</Latitude>
      <Longitude unit="DEGREES">-114.2935</Longitude>
      <Elevation unit="METERS">1248.5</Elevation>
      <Site>
        <Name>PRDS</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA SNR-12 ACT</Description>
        <Model>AOA SNR-12 ACT</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T</Description>
        <Model>AOAD/M_T</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PRDS__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.8713</Latitude>
        <Longitude unit="DEGREES">-114.2935</Longitude>
        <Elevation unit="METERS">1248.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-12 ACT</Description>
          <Model>AOA SNR-12 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PRDS__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.8713</Latitude>
        <Longitude unit="DEGREES">-114.2935</Longitude>
        <Elevation unit="METERS">1248.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-12 ACT</Description>
          <Model>AOA SNR-12 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PRDS__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.8713</Latitude>
        <Longitude unit="DEGREES">-114.2935</Longitude>
        <Elevation unit="METERS">1248.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-12 ACT</Description>
          <Model>AOA SNR-12 ACT</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="PTHY" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PTHY">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">50.6856</Latitude>
      <Longitude unit="DEGREES">-127.3753</Longitude>
      <Elevation unit="METERS">1.6</Elevation>
      <Site>
        <Name>PTHY</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM14532.00GP</Description>
        <Model>TRM14532.00GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PTHY__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.6856</Latitude>
        <Longitude unit="DEGREES">-127.3753</Longitude>
        <Elevation unit="METERS">1.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM14532.00GP</Description>
          <Model>TRM14532.00GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PTHY__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.6856</Latitude>
        <Longitude unit="DEGREES">-127.3753</Longitude>
        <Elevation unit="METERS">1.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM14532.00GP</Description>
          <Model>TRM14532.00GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_PTHY__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">50.6856</Latitude>
        <Longitude unit="DEGREES">-127.3753</Longitude>
        <Elevation unit="METERS">1.6</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM14532.00GP</Description>
          <Model>TRM14532.00GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="SMLD" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_SMLD">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">49.5655</Latitude>
      <Longitude unit="DEGREES">-119.6442</Longitude>
      <Elevation unit="METERS">431.9</Elevation>
      <Site>
        <Name>SMLD</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_SMLD__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.5655</Latitude>
        <Longitude unit="DEGREES">-119.6442</Longitude>
        <Elevation unit="METERS">431.9</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_SMLD__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.5655</Latitude>
        <Longitude unit="DEGREES">-119.6442</Longitude>
        <Elevation unit="METERS">431.9</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_SMLD__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">49.5655</Latitude>
        <Longitude unit="DEGREES">-119.6442</Longitude>
        <Elevation unit="METERS">431.9</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="TEM1" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TEM1">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">59.4502</Latitude>
      <Longitude unit="DEGREES">-135.3302</Longitude>
      <Elevation unit="METERS">14.3</Elevation>
      <Site>
        <Name>TEM1</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00-GP</Description>
        <Model>TRM22020.00-GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TEM1__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.4502</Latitude>
        <Longitude unit="DEGREES">-135.3302</Longitude>
        <Elevation unit="METERS">14.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TEM1__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.4502</Latitude>
        <Longitude unit="DEGREES">-135.3302</Longitude>
        <Elevation unit="METERS">14.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TEM1__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.4502</Latitude>
        <Longitude unit="DEGREES">-135.3302</Longitude>
        <Elevation unit="METERS">14.3</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="TNK1" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TNK1">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">59.2722</Latitude>
      <Longitude unit="DEGREES">-135.4405</Longitude>
      <Elevation unit="METERS">12.5</Elevation>
      <Site>
        <Name>TNK1</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00-GP</Description>
        <Model>TRM22020.00-GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TNK1__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2722</Latitude>
        <Longitude unit="DEGREES">-135.4405</Longitude>
        <Elevation unit="METERS">12.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TNK1__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2722</Latitude>
        <Longitude unit="DEGREES">-135.4405</Longitude>
        <Elevation unit="METERS">12.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TNK1__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">59.2722</Latitude>
        <Longitude unit="DEGREES">-135.4405</Longitude>
        <Elevation unit="METERS">12.5</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00-GP</Description>
          <Model>TRM22020.00-GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="TRRC" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TRRC">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">54.5148</Latitude>
      <Longitude unit="DEGREES">-128.6266</Longitude>
      <Elevation unit="METERS">60.4</Elevation>
      <Site>
        <Name>TRRC</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM22020.00+GP</Description>
        <Model>TRM22020.00+GP</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TRRC__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">54.5148</Latitude>
        <Longitude unit="DEGREES">-128.6266</Longitude>
        <Elevation unit="METERS">60.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TRRC__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">54.5148</Latitude>
        <Longitude unit="DEGREES">-128.6266</Longitude>
        <Elevation unit="METERS">60.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_TRRC__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">54.5148</Latitude>
        <Longitude unit="DEGREES">-128.6266</Longitude>
        <Elevation unit="METERS">60.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM22020.00+GP</Description>
          <Model>TRM22020.00+GP</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="WHIT" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHIT">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">60.7505</Latitude>
      <Longitude unit="DEGREES">-135.2221</Longitude>
      <Elevation unit="METERS">1427.4</Elevation>
      <Site>
        <Name>WHIT</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA SNR-8000 ACT TURBO</Description>
        <Model>AOA SNR-8000 ACT TURBO</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T</Description>
        <Model>AOAD/M_T</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHIT__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">60.7505</Latitude>
        <Longitude unit="DEGREES">-135.2221</Longitude>
        <Elevation unit="METERS">1427.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT TURBO</Description>
          <Model>AOA SNR-8000 ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHIT__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">60.7505</Latitude>
        <Longitude unit="DEGREES">-135.2221</Longitude>
        <Elevation unit="METERS">1427.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT TURBO</Description>
          <Model>AOA SNR-8000 ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHIT__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">60.7505</Latitude>
        <Longitude unit="DEGREES">-135.2221</Longitude>
        <Elevation unit="METERS">1427.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA SNR-8000 ACT TURBO</Description>
          <Model>AOA SNR-8000 ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="WHYT" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHYT">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">33.6744</Latitude>
      <Longitude unit="DEGREES">-117.6435</Longitude>
      <Elevation unit="METERS">265.4</Elevation>
      <Site>
        <Name>WHYT</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver ASHTECH Z-12</Description>
        <Model>ASHTECH Z-12</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna ASH701945B_M SCIT</Description>
        <Model>ASH701945B_M SCIT</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHYT__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6744</Latitude>
        <Longitude unit="DEGREES">-117.6435</Longitude>
        <Elevation unit="METERS">265.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHYT__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6744</Latitude>
        <Longitude unit="DEGREES">-117.6435</Longitude>
        <Elevation unit="METERS">265.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WHYT__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">33.6744</Latitude>
        <Longitude unit="DEGREES">-117.6435</Longitude>
        <Elevation unit="METERS">265.4</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna ASH701945B_M SCIT</Description>
          <Model>ASH701945B_M SCIT</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver ASHTECH Z-12</Description>
          <Model>ASHTECH Z-12</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="WLBC" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WLBC">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">52.1305</Latitude>
      <Longitude unit="DEGREES">-122.1368</Longitude>
      <Elevation unit="METERS">607.7</Elevation>
      <Site>
        <Name>WLBC</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver TRIMBLE 4000SSI</Description>
        <Model>TRIMBLE 4000SSI</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna TRM29659.00</Description>
        <Model>TRM29659.00</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WLBC__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">52.1305</Latitude>
        <Longitude unit="DEGREES">-122.1368</Longitude>
        <Elevation unit="METERS">607.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM29659.00</Description>
          <Model>TRM29659.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WLBC__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">52.1305</Latitude>
        <Longitude unit="DEGREES">-122.1368</Longitude>
        <Elevation unit="METERS">607.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM29659.00</Description>
          <Model>TRM29659.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_WLBC__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">52.1305</Latitude>
        <Longitude unit="DEGREES">-122.1368</Longitude>
        <Elevation unit="METERS">607.7</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna TRM29659.00</Description>
          <Model>TRM29659.00</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver TRIMBLE 4000SSI</Description>
          <Model>TRIMBLE 4000SSI</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
    <Station code="YELL" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_YELL">
      <Comment>
        <Value>Displacement is about the zero that the source data had; its position is not recorded. Reference frame: not stated by the source.</Value>
      </Comment>
      <Comment>
        <Value>The source does not say whether the elevation is above sea level or an ellipsoidal height.</Value>
      </Comment>
      <Latitude unit="DEGREES">62.4809</Latitude>
      <Longitude unit="DEGREES">-114.4807</Longitude>
      <Elevation unit="METERS">181.0</Elevation>
      <Site>
        <Name>YELL</Name>
      </Site>
      <Equipment>
        <Type>GNSS receiver</Type>
        <Description>GNSS receiver AOA BENCHMARK ACT TURBO</Description>
        <Model>AOA BENCHMARK ACT TURBO</Model>
      </Equipment>
      <Equipment>
        <Type>GNSS antenna</Type>
        <Description>GNSS antenna AOAD/M_T</Description>
        <Model>AOAD/M_T</Model>
      </Equipment>
      <Channel code="LYE" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_YELL__L_Y_E" locationCode="">
        <Description>East displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: east displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">62.4809</Latitude>
        <Longitude unit="DEGREES">-114.4807</Longitude>
        <Elevation unit="METERS">181.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">90.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT TURBO</Description>
          <Model>AOA BENCHMARK ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYN" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_YELL__L_Y_N" locationCode="">
        <Description>North displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: north displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">62.4809</Latitude>
        <Longitude unit="DEGREES">-114.4807</Longitude>
        <Elevation unit="METERS">181.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">0.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT TURBO</Description>
          <Model>AOA BENCHMARK ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
      <Channel code="LYZ" startDate="2002-11-02T00:00:00.000000Z" endDate="2002-11-05T00:00:00.000000Z" restrictedStatus="open" sourceID="FDSN:XX_YELL__L_Y_Z" locationCode="">
        <Description>Up displacement</Description>
        <Comment>
          <Value>Instrument: GNSS receiver and antenna. Measurement: up displacement in metres, from epoch-by-epoch positions. The static offset is part of the signal: do not demean or taper when removing the response. See http://www.fdsn.org/y-instrument</Value>
        </Comment>
        <Latitude unit="DEGREES">62.4809</Latitude>
        <Longitude unit="DEGREES">-114.4807</Longitude>
        <Elevation unit="METERS">181.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
        <Azimuth unit="DEGREES">0.0</Azimuth>
        <Dip unit="DEGREES">-90.0</Dip>
        <SampleRate>1.0</SampleRate>
        <Sensor>
          <Type>GNSS antenna</Type>
          <Description>GNSS antenna AOAD/M_T</Description>
          <Model>AOAD/M_T</Model>
        </Sensor>
        <DataLogger>
          <Type>GNSS receiver</Type>
          <Description>GNSS receiver AOA BENCHMARK ACT TURBO</Description>
          <Model>AOA BENCHMARK ACT TURBO</Model>
        </DataLogger>
        <Response>
          <InstrumentSensitivity>
            <Value>1000000.0</Value>
            <Frequency>0.0</Frequency>
            <InputUnits>
              <Name>m</Name>
              <Description>Displacement in meters</Description>
            </InputUnits>
            <OutputUnits>
              <Name>count</Name>
              <Description>Digital counts</Description>
            </OutputUnits>
          </InstrumentSensitivity>
          <Stage number="1">
            <PolesZeros name="geodetic displacement">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </OutputUnits>
              <PzTransferFunctionType>LAPLACE (RADIANS/SECOND)</PzTransferFunctionType>
              <NormalizationFactor>1.0</NormalizationFactor>
              <NormalizationFrequency unit="HERTZ">0.0</NormalizationFrequency>
            </PolesZeros>
            <StageGain>
              <Value>1.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
          <Stage number="2">
            <Coefficients name="rounding to counts">
              <InputUnits>
                <Name>m</Name>
                <Description>Displacement in meters</Description>
              </InputUnits>
              <OutputUnits>
                <Name>count</Name>
                <Description>Digital counts</Description>
              </OutputUnits>
              <CfTransferFunctionType>DIGITAL</CfTransferFunctionType>
              <Numerator>1.0</Numerator>
            </Coefficients>
            <Decimation>
              <InputSampleRate unit="HERTZ">1.0</InputSampleRate>
              <Factor>1</Factor>
              <Offset>0</Offset>
              <Delay>0.0</Delay>
              <Correction>0.0</Correction>
            </Decimation>
            <StageGain>
              <Value>1000000.0</Value>
              <Frequency>0.0</Frequency>
            </StageGain>
          </Stage>
        </Response>
      </Channel>
    </Station>
  </Network>
</FDSNStationXML>
